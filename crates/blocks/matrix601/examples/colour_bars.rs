//! Converts the 100 % colour bars to studio-range and to full-range RGB.

use matrix601::{Range, Rgb, Settings, Yuv, step};

const BARS: [(&str, [u8; 3]); 8] = [
    ("white", [235, 128, 128]),
    ("yellow", [210, 16, 146]),
    ("cyan", [170, 166, 16]),
    ("green", [145, 54, 34]),
    ("magenta", [106, 202, 222]),
    ("red", [81, 90, 240]),
    ("blue", [41, 240, 110]),
    ("black", [16, 128, 128]),
];

fn main() {
    println!("{:9}{:14}{:14}full RGB", "", "YUV", "studio RGB");
    for (name, [y, u, v]) in BARS {
        print!("{name:9}{y:3} {u:3} {v:3}");
        for range in [Range::Studio, Range::Full] {
            let Rgb { r, g, b } = step(&Settings::new(Range::Studio, range), Yuv { y, u, v });
            print!("   {r:3} {g:3} {b:3}");
        }
        println!();
    }
}
