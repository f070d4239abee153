//! Drawn clips: ordinary motion, motion that is hard to see, and what only resembles combing.

use featurebox_core::SplitMix64;

use crate::Clip;

const PICTURES: usize = 24;

/// A picture's luma at a time, a column and a row. The time counts pictures.
type Scene<'a> = &'a dyn Fn(usize, usize, usize) -> f64;

/// The clips that need no other files.
pub fn generated() -> Vec<Clip> {
    [motion(), graphics(), false_combing(), gratings()].concat()
}

fn draw(name: &str, (width, height): (usize, usize), scene: Scene) -> Clip {
    let picture =
        |time| (0..width * height).map(|at| scene(time, at % width, at / width) as u8).collect();
    Clip::new(&format!("{name}, {width}x{height}"), width, (0..PICTURES).map(picture).collect())
}

/// From 0 to 1, and the same for the same seed.
fn random(seed: [usize; 3]) -> f64 {
    let seed = seed.into_iter().fold(0, |all, part| all * 4099 + part as u64);
    f64::from(SplitMix64::new(seed).below(1000)) / 1000.0
}

fn waves(x: f64, y: f64) -> f64 {
    128.0 + 50.0 * (0.13 * x + 0.31 * y).sin() + 40.0 * (0.07 * x - 0.53 * y).sin()
}

/// Pans and tilts, clean and in noise.
fn motion() -> Vec<Clip> {
    let speeds =
        [(0.5, 0.0), (2.0, 0.0), (4.0, 0.0), (8.0, 0.0), (0.0, 1.25), (0.0, 2.5), (1.0, 0.6)];
    let clips = speeds.into_iter().flat_map(|(across, down)| {
        let clip = draw(&format!("waves moving by {across} and {down}"), (160, 120), &|t, x, y| {
            waves(x as f64 + across * t as f64, y as f64 + down * t as f64)
        });
        [Clip { depth: 10, ..clip.with_noise(12) }, clip.with_noise(50), clip]
    });
    clips.collect()
}

/// Sharp edges, which the two fields sample differently.
fn graphics() -> Vec<Clip> {
    let bars = [(0, 2), (1, 2), (2, 2), (1, 1), (2, 3), (0, 1), (1, 0)].map(|(across, down)| {
        draw(&format!("a bar moving by {across} and {down}"), (96, 96), &|t, x, y| {
            let within = |at: usize, from: usize, length| (from..from + length).contains(&at);
            if within(x, 8 + across * t, 48) && within(y, 8 + down * t, 12) { 200.0 } else { 30.0 }
        })
    });
    let others = [
        draw("a small box", (160, 120), &|t, x, y| {
            if (20 + t..36 + t).contains(&x) && (20..32).contains(&y) { 200.0 } else { 30.0 }
        }),
        draw("line-doubled bars", (96, 96), &|t, x, y| {
            if (y / 2 + t) % 8 < 4 && (20..70).contains(&x) { 200.0 } else { 30.0 }
        }),
        draw("a ruled bar", (96, 64), &|t, x, y| {
            let is_bar = (8 + t..40 + t).contains(&x);
            [[100.0, 100.0], [70.0, 190.0]][usize::from(is_bar)][usize::from(y % 8 == 0)]
        }),
        draw("a grainy scroll", (96, 64), &|t, x, y| {
            40.0 + ((x + 4 * (y + t)) % 256).abs_diff(128) as f64 + 24.0 * random([0, x, y + t])
        }),
        draw("rolling credits", (96, 96), &|t, x, y| {
            let row = y + 2 * t;
            if row % 12 < 7 && random([0, x / 2, row]) < 0.4 { 235.0 } else { 16.0 }
        }),
        draw("a ticker", (160, 64), &|t, x, y| {
            let is_lit = (44..56).contains(&y) && random([0, (x + 3 * t) / 3, y / 3]) < 0.4;
            if is_lit { 235.0 } else { waves(x as f64, y as f64) / 2.0 }
        }),
    ];
    bars.into_iter().chain(others).collect()
}

/// Pictures whose two fields differ for some reason other than time.
fn false_combing() -> Vec<Clip> {
    let fade = |t: usize, x: usize, y: usize| waves(x as f64, y as f64) * (0.3 + t as f64 / 30.0);
    let scenes: [(&str, Scene); 10] = [
        ("aliased detail", &fractal_zoom),
        ("sparkle", &|t, x, y| {
            if random([t, x / 2, y]) < 0.03 { 230.0 } else { 200.0 * random([999, x, y]).round() }
        }),
        ("scan lines that fade in", &|t, x, y| fade(t, x, y) + 6.0 * (y % 2) as f64),
        ("dim odd rows that fade in", &|t, x, y| fade(t, x, y) * [1.0, 0.9][y % 2]),
        ("dim odd rows in a pan", &|t, x, y| {
            waves((x + 2 * t) as f64, y as f64) * [1.0, 0.8][y % 2]
        }),
        ("a tilt, scaled by dropping rows", &|t, x, y| {
            let row = y * 5 / 2 + t;
            waves(x as f64, row as f64 / 2.5) + 12.0 * random([0, x, row])
        }),
        ("a wipe", &|t, x, y| (if y < 2 * t { 40.0 } else { 200.0 }) + 6.0 * random([t, x, y])),
        ("snow", &|t, x, y| 255.0 * random([t, x, y])),
        ("streaks", &|t, x, y| waves(x as f64, y as f64) + 30.0 * random([t, 0, y])),
        ("still stripes", &|_, x, y| (100 + x % 64) as f64 * [1.0, 0.5][y % 2]),
    ];
    let clips = scenes.into_iter().flat_map(|(name, scene)| {
        let later: Scene = &|t, x, y| scene(t + 40, x, y);
        [
            draw(name, (96, 64), scene),
            Clip { depth: 10, ..draw(name, (48, 36), scene) },
            draw(&format!("{name}, later"), (96, 96), later),
        ]
    });
    clips.collect()
}

fn fractal_zoom(time: usize, x: usize, y: usize) -> f64 {
    let step = 0.04 * 0.985_f64.powi(time as i32);
    let c = (-0.7436 + (x as f64 - 48.0) * step, -0.1318 + (y as f64 - 32.0) * step);
    let orbit = std::iter::successors(Some(c), |&(re, im)| {
        (re * re + im * im < 16.0).then_some((re * re - im * im + c.0, 2.0 * re * im + c.1))
    });
    128.0 + 100.0 * (orbit.take(120).count() as f64).sin()
}

/// Fine level lines that drift. Their pitch and drift are in radians a row and a picture.
fn gratings() -> Vec<Clip> {
    let drifts = [0.12, 0.2, 0.33, 0.4, -0.64, 0.8];
    let pairs =
        [1.0, 1.26, 2.0, 2.3, 4.0].into_iter().flat_map(|pitch| drifts.map(|it| (pitch, it)));
    let grating = |(pitch, drift): (f64, f64)| {
        draw(&format!("a grating of {pitch} drifting by {drift}"), (96, 64), &|t, x, y| {
            128.0 + 100.0 * (pitch * y as f64 + 0.1 * x as f64 + drift * t as f64).sin()
        })
    };
    pairs.map(grating).collect()
}
