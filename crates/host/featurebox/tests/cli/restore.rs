//! The `deinterlace` stage and the `restore` preset.

use featurebox_io::{Frame, Layout, Scan};

use crate::scenes::{pulled_down, samples, tape, video, whole_frames};
use crate::support::{Folder, read_y4m, y4m};

fn deinterlaced(input: &[u8]) -> Vec<Frame> {
    read_y4m(&Folder::new().pipe("video - -o - -s deinterlace", input).ok().stdout).1
}

#[test]
fn stills_come_back_exactly_across_a_cut_at_any_field() {
    for (layout, cut) in
        [("C411", 6), ("C420mpeg2", 7), ("C422p10", 5), ("C420paldv", 8), ("Cmono", 4)]
    {
        let fields: Vec<_> = (0..12).map(|field| (usize::from(field >= cut), 0)).collect();
        let made = deinterlaced(&tape(&format!("It {layout}"), true, &fields, 0));
        assert!(samples(&made) == samples(&whole_frames(layout, &fields)), "{layout}");
    }
}

#[test]
fn nothing_of_one_scene_shows_in_another() {
    let made = |before: usize, after: usize| {
        let fields = [pulled_down(before, 0..7, &[1]), pulled_down(after, 0..7, &[1])].concat();
        samples(&deinterlaced(&tape("Ib C411", false, &fields, 3)))
    };
    let usual = made(0, 1);
    assert!(usual[..7] == made(0, 2)[..7]);
    assert!(usual[7..] == made(2, 1)[7..]);
}

#[test]
fn every_field_is_kept_in_order_and_comes_close_to_its_picture() {
    for (flag, is_top_first, fields) in [("It", true, 10), ("Ib", false, 4), ("It", true, 2)] {
        let made = deinterlaced(&tape(&format!("{flag} C422"), is_top_first, &video(fields), 0));
        assert_eq!(made.len(), fields);
        for (field, (made, truth)) in
            made.iter().zip(whole_frames("C422", &video(fields))).enumerate()
        {
            let rows = made.plane::<u8>(0).rows().zip(truth.plane::<u8>(0).rows());
            for (y, (made, truth)) in rows.enumerate() {
                let is_own = (y % 2 == field % 2) == is_top_first;
                let error: u32 =
                    made.iter().zip(truth).map(|(a, b)| u32::from(a.abs_diff(*b))).sum();
                assert!(
                    error <= if is_own { 0 } else { 10 * 96 },
                    "field {field}, row {y}: {error}"
                );
            }
        }
    }
}

#[test]
fn the_preset_gives_progressive_444_at_field_rate_and_the_inputs_depth() {
    for (layout, depth) in [("C411", 8), ("C420paldv", 8), ("C422p10", 10), ("C444", 8)] {
        let input = tape(&format!("F30000:1001 Ib {layout}"), false, &video(8), 0);
        let [one, three] = ["1", "3"].map(|threads| {
            Folder::new().pipe(&format!("video - -o - --threads {threads}"), &input)
        });
        assert!(one.stdout == three.ok().stdout);
        let (format, frames) = read_y4m(&one.ok().stdout);
        assert_eq!(
            (format.layout, format.depth, format.scan),
            (Layout::Yuv444, depth, Scan::Progressive)
        );
        assert_eq!((format.rate.to_string().as_str(), frames.len()), ("60000/1001", 8));
    }
}

#[test]
fn the_preset_honours_each_siting() {
    // Where a chroma sample lies, in half pixels. Planes that rise by two codes a pixel must come
    // out as the same ramps at full size.
    type Place = fn(usize) -> usize;
    let cases: [(&str, Place, Place); 5] = [
        ("C411", |x| 8 * x, |y| 2 * y),
        ("C422", |x| 4 * x, |y| 2 * y),
        ("C420mpeg2", |x| 4 * x, |y| 4 * y + 1),
        ("C420jpeg", |x| 4 * x + 1, |y| 4 * y + 1),
        ("C420paldv", |x| 4 * x, |y| 4 * y),
    ];
    for (layout, across, down) in cases {
        let sample =
            |_, plane: usize, x, y| [100, 40 + across(x) as u16, 40 + down(y) as u16][plane];
        let input = y4m(&format!("W48 H48 It {layout}"), 3, sample);
        for frame in read_y4m(&Folder::new().pipe("video - -o -", input).ok().stdout).1 {
            // The cubic ripples by a code, but a slip of half a pixel would add one everywhere.
            let (u, v) = (frame.plane::<u8>(1), frame.plane::<u8>(2));
            for ramp in [u.row(20).to_vec(), v.rows().map(|row| row[20]).collect()] {
                let errors = (12..36).map(|at| i32::from(ramp[at]) - (40 + 2 * at as i32));
                assert!(errors.clone().all(|error| error.abs() <= 1), "{layout}: {ramp:?}");
                assert!(errors.sum::<i32>().abs() <= 8, "{layout}: {ramp:?}");
            }
        }
    }
}

#[test]
fn tiny_pictures_are_restored() {
    for (width, height) in [(1, 1), (3, 2), (2, 3), (5, 5)] {
        let input = y4m(&format!("W{width} H{height} It C420jpeg"), 3, |n, _, x, y| {
            (n * 50 + x + y) as u16
        });
        for (line, frames) in [("video - -o -", 6), ("video - -o - -s film", 3)] {
            assert_eq!(read_y4m(&Folder::new().pipe(line, &input).ok().stdout).1.len(), frames);
        }
    }
}
