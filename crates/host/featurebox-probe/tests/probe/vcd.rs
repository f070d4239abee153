use featurebox_probe::vcd::{Reader, Value};

const HEADER: &str = "META samplerate: 1\n$timescale\n10ns\n$end $scope module tb $end
$var wire 1 # clk $end $var reg 8 $ data[7:0] $end $var real 64 ab volts $end
$scope module a $end $var wire 1 # clk $end $var wire 1 1 q $end $upscope $end
$scope module b $end $var wire 1 2 q $end $upscope $end $upscope $end $enddefinitions $end\n";

fn reader(body: &str) -> Reader {
    Reader::new(crate::text(format!("{HEADER}{body}"))).unwrap()
}

#[test]
fn names_are_found_by_their_last_scopes() {
    let reader = reader("");
    assert_eq!(reader.timescale(), Some(1e-8));
    let found = ["CLK", "data", "b.q", "tb.a.q", "lk"].map(|name| reader.find(name).unwrap());
    assert_eq!(found, [Some(0), Some(1), Some(5), Some(4), None]);
    assert_eq!(reader.find("q").unwrap_err().to_string(), "test: q could be tb.a.q or tb.b.q");
}

#[test]
fn an_instant_holds_all_its_changes() {
    let mut reader =
        reader("$dumpvars z# bz1 $ $end #0 r1.5 ab #7 1# $comment #9 $end #7 b1x0 $ H1 #8");
    let bits = |ones, unknown, floating| Value::Bits { ones, unknown, floating };
    assert_eq!(reader.advance().unwrap(), Some(0));
    assert_eq!(
        [0, 1, 2, 4].map(|signal| reader.value(signal)),
        [bits(0, 0, 1), bits(1, 0, 0xFE), Value::Real(1.5), bits(0, 1, 0)]
    );
    assert_eq!(reader.advance().unwrap(), Some(7));
    assert_eq!([3, 1, 4].map(|it| reader.value(it)), [bits(1, 0, 0), bits(4, 2, 0), bits(1, 0, 0)]);
    assert_eq!([reader.advance().unwrap(), reader.advance().unwrap()], [Some(8), None]);
}

#[test]
fn faults_name_the_line() {
    for (body, message) in [
        ("#5\n#4", "line 9: the time goes back, from 5 to 4"),
        ("#5 1?", "line 8: no signal has the identifier \"?\""),
        ("#5 b12 $", "line 8: \"b12\" is no value"),
        ("#5 b1", "line 8: truncated: a value has no identifier"),
        ("#99999999999999999999", "line 8: \"#99999999999999999999\" is not a time"),
    ] {
        let mut reader = reader(body);
        let error = (0..3).find_map(|_| reader.advance().err()).expect(body);
        assert_eq!(error.to_string(), format!("test: {message}"));
    }
}

#[test]
fn wires_go_by_their_declared_indices() {
    // Each declaration is a width, a name and the digits that it holds.
    for (declared, name, due) in [
        (&["8 d[0:7] 11000001"][..], "d", Some(0xC1)),
        (&["8 d[8:1] 11000001"], "d", Some(0xC1)),
        (&["8 d[3:-4] 11000001"], "d", Some(0xC1)),
        (&["4 d[7:4] 1100"], "d", Some(0xC0)),
        (&["4 d[3:0] 0001", "4 d[7:4] 1100"], "d", Some(0xC1)),
        (&["4 d[4:7] 0001", "4 d[0:3] 1100"], "d", Some(0xC1)),
        (&["1 d[0] 1", "2 d[7:6] 11"], "d", Some(0xC1)),
        (&["1 d[1] 1", "1 d[7] 1", "1 d[8] 1"], "d", Some(0xC1)),
        (&["1 d[0] 1", "8 d[7:0] 11000001", "1 d[7] 1"], "d", Some(0xC1)),
        (&["8 d[1:0] 11000001"], "d", Some(0xC1)),
        (&["8 d[0:7] 01000000"], "d[1]", Some(1)),
        (&["8 d[8:1] 00000001"], "d[1]", Some(1)),
        (&["4 d[3:0] 0000", "4 d[7:4] 0010"], "d[5]", Some(1)),
        (&["1 d[3:3] 1"], "d[3]", Some(1)),
        (&["8 d[8:1] 11111111"], "d[0]", None),
        (&["8 d[2][7:0] 11111111"], "d", None),
    ] {
        let (mut header, mut body) = (String::new(), String::new());
        for (id, words) in declared.iter().enumerate() {
            let [width, name, digits] = words.split(' ').collect::<Vec<_>>()[..] else { panic!() };
            header += &format!("$var wire {width} v{id} {} $end\n", name.replace('[', " ["));
            body += &format!("b{digits} v{id}\n");
        }
        let dump = format!("{header}$enddefinitions $end #0 {body}");
        let mut reader = Reader::new(crate::text(dump)).unwrap();
        reader.advance().unwrap();
        let wires = reader.wires(name, 8).unwrap();
        assert_eq!(wires.map(|it| reader.value_of(&it).integer().unwrap()), due, "{declared:?}");
    }
    let ambiguous = reader("").wires("q", 1).unwrap_err();
    assert_eq!(ambiguous.to_string(), "test: q could be tb.a.q or tb.b.q");
}
