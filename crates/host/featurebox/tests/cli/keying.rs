//! The SAF7167AHW over a computer's picture, as a stage and in `sim`.

use crate::sim_video::{frames, pattern};
use crate::support::{Folder, y4m};

const WIDTH: usize = 32;

/// Grey video, and two frames of a grey desktop whose black window moves two columns to the right.
fn files() -> Folder {
    let folder = Folder::new();
    folder.write("in.y4m", y4m("W24 H2 F25:1 Ip C422", 3, |_, plane, _, _| [200, 128, 128][plane]));
    let desktop = y4m("W32 H4 F25:1 Ip C444", 2, |frame, plane, x, _| match plane {
        0 if (8 + 2 * frame..16 + 2 * frame).contains(&x) => 16,
        0 => 126,
        _ => 128,
    });
    folder.write("desk.y4m", desktop);
    folder
}

/// Row 1 of each frame: `#` for the video, `.` for the desktop, a space for black and `+` for a mix.
fn keyed(folder: &Folder, options: &str) -> Vec<String> {
    let shown = frames(folder, &format!("video in.y4m -s saf7167ahw:graphics=desk.y4m,{options}"));
    let sign = |code: &u8| match code {
        200 => '#',
        // 128 of 255 is 0.35 V, which the chip makes the voltage of code 111.
        111 => '.',
        0 => ' ',
        _ => '+',
    };
    shown.iter().map(|frame| frame.plane(0).row(1).iter().map(sign).collect()).collect()
}

#[test]
fn the_video_shows_through_the_key_colour_in_every_mode_and_kdly_moves_the_key() {
    let folder = files();
    for kmod in [0, 4, 5, 6, 7] {
        let [first, second] =
            [8, 10].map(|left| format!("{:.<WIDTH$}", ".".repeat(left) + "########"));
        assert_eq!(keyed(&folder, &format!("kmod={kmod}")), [&*first, &second, &second]);
    }
    for (options, due) in [
        ("kmod=0,kdly=3", "........   ########......"),
        ("kmod=5,kdly=3", "........   ########......"),
        ("kmod=6,kdly=3", "........ +#######+......."),
        ("kmod=7,kdly=3", "........ ########........"),
    ] {
        assert_eq!(&keyed(&folder, options)[0][..25], due, "{options}");
    }
    assert_eq!(keyed(&folder, "kinv=1")[0], "++++####        ############++++");
    assert_eq!(keyed(&folder, "x=0,y=1,ken=0")[0], "########################++++++++");
}

#[test]
fn the_pins_give_what_the_stage_does() {
    let folder = files();
    folder.write("in.y4m", pattern("W24 H2 F25:1 Ip C422", 2));
    for (kmod, fmtc) in
        [0, 4, 5, 6, 7].into_iter().flat_map(|kmod| [(kmod, 0), (kmod, kmod % 3 + 1)])
    {
        let set = format!("kmod={kmod},fmtc={fmtc},kdly=2,x=3");
        let pins =
            frames(&folder, &format!("sim saf7167ahw in.y4m --graphics desk.y4m --set {set}"));
        let stage = frames(&folder, &format!("video in.y4m -s saf7167ahw:graphics=desk.y4m,{set}"));
        assert_eq!(pins.len(), stage.len());
        for (pins, stage) in pins.iter().zip(&stage) {
            let mut both = pins.samples::<u16>(0).iter().zip(stage.samples::<u8>(0));
            assert!(both.all(|(deep, &code)| deep.abs_diff(4 * u16::from(code)) <= 2), "{set}");
        }
    }
}

#[test]
fn pclk_may_be_faster_than_vclk_in_a_video_and_in_a_dump() {
    let folder = files();
    for kmod in [4, 5, 6, 7] {
        let set = format!("kmod={kmod},kdly=1");
        let line = format!(
            "sim saf7167ahw in.y4m --graphics desk.y4m --set {set},vclk_khz=66000,pclk_khz=80000,x=3 \
             --trace pins.vcd --force"
        );
        let shown = &frames(&folder, &line)[0];
        assert_eq!(shown.plane::<u16>(0).row(1)[9], 800, "{set}");
        let traced = String::from_utf8(folder.read("pins.vcd")).unwrap();
        let rises = |name: &str| {
            let declared = traced.lines().find(|line| line.contains(name)).unwrap();
            let rise = format!("1{}", declared.split(' ').nth(3).unwrap());
            traced.lines().filter(|&line| line == rise).count()
        };
        assert!((115..122).contains(&(100 * rises(" PCLK ") / rises(" VCLK "))), "{set}");

        // As a stimulus, the trace gives the key that it recorded at each edge of VCLK.
        let declared = traced.lines().find(|line| line.contains(" KEY ")).unwrap();
        let (name, mut key, mut due) = (declared.split(' ').nth(3).unwrap(), "", String::new());
        for line in traced.lines() {
            key = line.strip_suffix(name).filter(|level| level.len() == 1).unwrap_or(key);
            due += if line == "1!" { key } else { "" };
        }
        let again =
            folder.run(&format!("sim saf7167ahw pins.vcd -o - --set drp=1,ken=1,{set}")).ok();
        let keys = again.text().lines().skip(1).map(|row| row.split(',').nth(3).unwrap());
        assert!(due.contains('1') && String::from_iter(keys) == due, "{set}");
    }
}

#[test]
fn graphics_that_cannot_show_the_video_are_explained() {
    let folder = files();
    let stage = "video in.y4m -o - -s saf7167ahw:graphics=desk.y4m";
    folder.run(&format!("{stage},kmod=4,kd=0xE3")).ok().says(&["never chose", "#FF00FF"]);
    folder.run(&format!("{stage},x=9")).fails(1, &["24x2 at x=9,y=1", "32x4"]);
    folder
        .run("video in.y4m -o desk.y4m --force -s saf7167ahw:graphics=desk.y4m")
        .fails(1, &["input"]);
    folder.run("video in.y4m -o - -s saf7167ahw:graphics=lost.y4m").fails(1, &["lost.y4m"]);
    let sim = "sim saf7167ahw in.y4m -o - --graphics desk.y4m --set kmod=7,kd=9";
    folder.run(sim).ok().says(&["never chose", "#090909"]);
}
