use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::run::{byte, check_filter_run, held, one_in};
use featurebox_testkit::{check, expect_file, lines, noise, table};
use pixel_bus::{
    Backend, Coding, Format, Reader, Rgb, Settings, Word, Yuv, pack, repeat, rgb565, unpack, words,
};

use crate::read;

const FORMATS: [Format; 3] = [Format::Yuv422, Format::Yuv411, Format::Bt656];

fn settings() -> impl Strategy<Value = Settings> {
    (0..FORMATS.len(), any::<[bool; 3]>()).prop_map(|(format, [twos, seven, inverted])| {
        let coding = Coding::default().with_twos_complement(twos).with_seven_bits(seven);
        Settings::default().with_format(FORMATS[format]).with_coding(coding.with_inverted(inverted))
    })
}

fn whole(settings: &Settings, clocks: usize) -> usize {
    clocks - clocks % settings.format().clocks_per_chroma()
}

#[test]
fn unpack_and_repeat_equal_the_reader() {
    check((settings(), lines::<u8, 2>()), |(settings, [y, uv])| {
        let clocks = whole(&settings, y.len());
        let bus = Word { y: &y[..clocks], uv: &uv[..clocks] };
        for backend in Backend::all() {
            let mut line = settings.format().samples(clocks).map(|len| vec![0; len]);
            unpack(backend, &settings, bus, line.each_mut().map(|part| &mut part[..])).unwrap();
            let full = line.map(|part| {
                let mut full = vec![0; clocks];
                repeat(backend, &part, &mut full).unwrap();
                full
            });
            let found: Vec<_> = (0..clocks).map(|x| full.each_ref().map(|part| part[x])).collect();
            assert_eq!(found, read(&settings, bus.y, bus.uv), "{backend}");
        }
    });
}

#[test]
fn pack_equals_the_word_of_each_clock() {
    check((settings(), lines::<u8, 3>()), |(settings, [y, u, v])| {
        let clocks = whole(&settings, y.len());
        let line = Yuv { y: &y, u: &u, v: &v }.zip(settings.format().samples(clocks));
        let line = line.map(|(part, len)| &part[..len]);
        for backend in Backend::all() {
            let (mut y, mut uv) = (vec![1; clocks], vec![1; clocks]);
            pack(backend, &settings, line, Word { y: &mut y, uv: &mut uv }).unwrap();
            for x in 0..clocks {
                let pixel = line.map(|part| part[x * part.len() / clocks]);
                assert_eq!(Word { y: y[x], uv: uv[x] }, settings.word(x, pixel), "{backend}");
            }
        }
    });
}

#[test]
fn rgb565_lines_equal_single_pixels_and_pack_again() {
    check(lines::<u8, 2>(), |[y, uv]| {
        for backend in Backend::all() {
            let mut line = Rgb::splat(y.len()).map(|len| vec![0; len]);
            let parts = line.each_mut().map(|part| &mut part[..]);
            rgb565::unpack(backend, Word { y: &y, uv: &uv }, parts).unwrap();
            for x in 0..y.len() {
                let due = rgb565::pixel(Word { y: y[x], uv: uv[x] });
                assert_eq!(line.each_ref().map(|part| part[x]), due, "{backend}");
            }
            let mut again = Word { y: vec![0; y.len()], uv: vec![0; y.len()] };
            let parts = line.each_ref().map(|part| &part[..]);
            rgb565::pack(backend, parts, Word { y: &mut again.y, uv: &mut again.uv }).unwrap();
            assert_eq!((&again.y, &again.uv), (&y, &uv), "{backend}");
        }
    });
}

#[test]
fn memory_words_equal_the_bus() {
    check((settings(), 0..600_usize, any::<u64>()), |(settings, groups, seed)| {
        let (settings, clocks) = (settings.with_format(Format::Yuv411), 4 * groups);
        let line = Yuv { y: 0, u: 1, v: 2 }.zip(Format::Yuv411.samples(clocks));
        let line = line.map(|(part, len)| noise::<u8>(seed ^ part, len));
        let line = line.each_ref().map(|part| &part[..]);
        let due: Vec<_> = (0..clocks)
            .map(|x| settings.word(x, line.map(|part| part[x * part.len() / clocks])))
            .collect();
        let (y, uv): (Vec<_>, Vec<_>) = due.iter().map(|word| (word.y, word.uv)).unzip();
        let pixels = read(&settings, &y, &uv);
        for backend in Backend::all() {
            let (mut packed, mut again) =
                (vec![0xFFFF; clocks], line.map(|part| vec![0; part.len()]));
            words::pack(backend, settings.coding(), line, &mut packed).unwrap();
            assert!(
                due.iter()
                    .map(|it| (it.y, it.uv >> 4))
                    .eq(packed.iter().map(|&it| words::split(it)))
            );
            let (luma, chroma) = again.each_mut().map(|part| &mut part[..]).split();
            words::luma(backend, &packed, luma).unwrap();
            words::chroma(backend, settings.coding(), &packed, chroma).unwrap();
            let pixel = |x: usize| again.each_ref().map(|part| part[x * part.len() / clocks]);
            assert!((0..clocks).map(pixel).eq(pixels.iter().copied()), "{backend}");
        }
    });
}

#[test]
fn a_444_line_survives_its_two_lines_of_words() {
    check(lines::<u8, 3>(), |[y, u, v]| {
        let (coding, line) = (Coding::TWOS_COMPLEMENT, Yuv { y: &y[..], u: &u[..], v: &v[..] });
        for backend in Backend::all() {
            let (mut first, mut second) = (vec![0; y.len()], vec![0; y.len()]);
            words::pack_444(backend, coding, line, [&mut first, &mut second]).unwrap();
            let mut again = line.map(|part| vec![0; part.len()]);
            let parts = again.each_mut().map(|part| &mut part[..]);
            words::unpack_444(backend, coding, [&first, &second], parts).unwrap();
            assert_eq!(again.each_ref().map(|part| &part[..]), line, "{backend}");
        }
    });
    assert_eq!(words::pixel(Coding::default(), [0x123, 0x564]), Yuv { y: 0x12, u: 0x34, v: 0x56 });
}

#[test]
fn wrong_lengths_are_named() {
    let fault = |clocks: usize, chroma: usize| {
        let bus = Word { y: &[0; 8][..clocks], uv: &[0; 8][..clocks] };
        let line =
            Yuv { y: &mut [0; 8][..clocks], u: &mut [0; 8][..chroma], v: &mut [0; 8][..chroma] };
        unpack(Backend::detect(), &Settings::default(), bus, line).unwrap_err().to_string()
    };
    assert_eq!(fault(8, 2), "the size of the U line is 2, but must be 4");
    assert!(fault(7, 3).contains("whole chroma samples"));
    assert!(repeat(Backend::detect(), &[0; 2], &mut [0; 6]).is_err());
}

#[test]
fn the_bits_are_pinned() {
    let rows = FORMATS.map(|format| {
        let settings = Settings::default().with_format(format).with_coding(Coding::TWOS_COMPLEMENT);
        let pixels = read(&settings, &noise(1, 400), &noise(2, 400));
        (format!("{format:?}"), pixels.into_iter().flat_map(|Yuv { y, u, v }| [y, u, v]).collect())
    });
    expect_file!["pinned.txt"].assert_eq(&table::<_, u8>(rows));
}

#[test]
fn a_run_equals_its_steps() {
    let inputs = |random: &mut _, len| {
        let references = held(random, (len, 11), |it| one_in(it, 2)).into_iter();
        references.map(|level| (level, Word { y: byte(random), uv: byte(random) })).collect()
    };
    check_filter_run(
        Reader::new(),
        settings(),
        inputs,
        |reader, backend, settings, input, output| {
            let mut output = output.iter_mut();
            input.chunk_by(|a, b| a.0 == b.0).try_for_each(|same| {
                let (y, uv): (Vec<_>, Vec<_>) =
                    same.iter().map(|(_, word)| (word.y, word.uv)).unzip();
                let mut lines = Yuv::splat(()).map(|()| vec![0; same.len()]);
                let made = lines.each_mut().map(Vec::as_mut_slice);
                let result =
                    reader.run(backend, settings, same[0].0, Word { y: &y, uv: &uv }, made);
                for (at, pixel) in (0..same.len()).zip(&mut output) {
                    *pixel = lines.each_ref().map(|line| line[at]);
                }
                result
            })
        },
    );
}
