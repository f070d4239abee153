use featurebox_core::SplitMix64;
use featurebox_testkit::run::{check_seeds, duration, one_in};
use video_timing::{Window, acquisition, display};

const LINE: usize = 1024;

/// The start and length of each pulse.
fn pulses<T>(clocks: &[T], level: impl Fn(&T) -> bool) -> Vec<(usize, usize)> {
    let runs = clocks.chunk_by(|a, b| level(a) == level(b));
    let placed = runs.scan(0, |next, run| Some((std::mem::replace(next, *next + run.len()), run)));
    placed.filter(|(_, run)| level(&run[0])).map(|(start, run)| (start, run.len())).collect()
}

fn acquire(h: impl Fn(usize) -> bool, v_at: usize, lines: usize) -> Vec<acquisition::Signals> {
    let settings = acquisition::Settings::default()
        .with_we(Window::new(100, 300))
        .with_we_lines(Window::new(2, 4))
        .with_clamp(Window::new(40, 72));
    let mut controller = acquisition::Controller::new();
    let v = |clock: usize| (v_at..v_at + 5).contains(&clock);
    (0..lines * LINE).map(|clock| controller.step(&settings, h(clock), v(clock))).collect()
}

/// Runs the display side with V rising at `first` and then after each of `periods` lines.
fn show(
    settings: &display::Settings,
    first: usize,
    periods: &[usize],
    lines: usize,
) -> Vec<display::Signals> {
    let later = periods.iter().scan(first, |at, lines| {
        *at += lines * LINE;
        Some(*at)
    });
    let edges: Vec<usize> = later.chain([first]).collect();
    let mut controller = display::Controller::new();
    (0..lines * LINE).map(|clock| controller.step(settings, edges.contains(&clock))).collect()
}

#[test]
fn we_is_placed_from_h_and_v() {
    // V with H, just after it, and in the middle of the line before.
    for v_at in [LINE + 7, LINE + 70, LINE / 2] {
        let clocks = acquire(|clock| (7..80).contains(&(clock % LINE)), v_at, 8);
        assert_eq!(pulses(&clocks, |c| c.we), [(3 * LINE + 107, 200), (4 * LINE + 107, 200)]);
        assert_eq!(pulses(&clocks, |c| c.clamp)[..2], [(47, 32), (LINE + 47, 32)]);
        assert_eq!(pulses(&clocks, |c| c.rstw), [(v_at, 1024)]);
        assert_eq!(pulses(&clocks, |c| c.field_start), [(v_at, 1)]);
    }
}

#[test]
fn nothing_is_written_without_h() {
    let clocks = acquire(|clock| clock == 0, 0, 200);
    assert_eq!((pulses(&clocks, |c| c.we).len(), pulses(&clocks, |c| c.clamp).len()), (0, 1));
}

#[test]
fn horizontal_pulses_are_placed_from_hrd() {
    let settings = display::Settings::default()
        .with_re(Window::new(10, 50))
        .with_hdav(Window::new(13, 53))
        .with_blnd(Window::new(900, 20))
        .with_hbda(Window::new(1000, 100))
        .with_re_lines(Window::new(1, 2))
        .with_vbda(Window::new(2, 3))
        .with_hdfl(1000);
    let clocks = show(&settings, 0, &[], 4);
    assert_eq!(pulses(&clocks, |c| c.hrd)[..2], [(0, 512), (LINE, 512)]);
    assert_eq!(pulses(&clocks, |c| c.hdfl)[1..3], [(1000, 76), (LINE + 1000, 76)]);
    assert_eq!(pulses(&clocks, |c| c.re), [(LINE + 10, 40)]);
    assert_eq!(pulses(&clocks, |c| c.hdav), [(LINE + 13, 40)]);
    assert_eq!(pulses(&clocks, |c| c.blnd)[1], (900, 144));
    assert_eq!(pulses(&clocks, |c| c.hvbda)[1..3], [(1000, 124), (LINE + 1000, LINE + 124)]);
}

#[test]
fn vdfl_doubles_the_field_rate_in_steps_of_16_us() {
    let settings = display::Settings::default().with_vdfl(Window::new(3, 8));
    for period in [625, 525] {
        // V stops after its second edge, and the fields go on.
        let clocks = show(&settings, 0, &[period], period * 5 / 2);
        let expected = [2, 3, 4].map(|field| ((field * period + 3) * LINE / 2, 5 * LINE / 2));
        assert_eq!(pulses(&clocks, |c| c.vdfl)[2..], expected);
    }
}

#[test]
fn both_display_fields_read_whole_lines_at_any_phase_of_v() {
    let settings = display::Settings::default()
        .with_re(Window::new(100, 900))
        .with_re_lines(Window::new(2, 9))
        .with_vdfl(Window::new(0, 1));
    for first in [0, 1, 300, 512, 513, 1023] {
        let clocks = show(&settings, first, &[21, 21, 21], 70);
        let starts = pulses(&clocks, |c| c.vdfl);
        let fields: Vec<_> =
            starts.iter().map(|&(start, _)| start).filter(|&start| start >= 21 * LINE).collect();
        assert_eq!(fields.len(), 5);
        for pair in fields.windows(2) {
            let reads = pulses(&clocks[pair[0]..pair[1]], |c| c.re);
            assert_eq!(reads.iter().map(|&(_, len)| len).collect::<Vec<_>>(), [800; 7], "{first}");
        }
    }
}

#[test]
fn of_two_interlaced_fields_the_lower_is_the_bottom_one_at_any_phase_of_v() {
    let settings = acquisition::Settings::default().with_we(Window::new(0, 1));
    let settings = settings.with_we_lines(Window::new(1, 2));
    for phase in [0, 1, 63, 64, 300, 511] {
        // The clocks from V to line 1, and the parity.
        let mut fields = [phase, phase + LINE / 2].map(|phase| {
            let (mut controller, v_at) = (acquisition::Controller::new(), 3 * LINE + phase);
            let mut we = |at: usize| controller.step(&settings, at % LINE < 9, at == v_at).we;
            let written = (0..).find(|&at| we(at) && at > v_at).unwrap();
            (written - v_at, controller.parity().first_row())
        });
        fields.sort_unstable();
        assert_eq!(fields.map(|(_, row)| row), [0, 1], "{phase}");
    }
}

fn window(random: &mut SplitMix64, end: u32) -> Window {
    Window::new(random.below(end) as u16, random.below(end) as u16)
}

#[test]
fn the_write_side_repeats_a_step_only_while_its_pulses_stay() {
    check_seeds(30, |random| {
        let (mut stepped, mut repeats) = (acquisition::Controller::new(), 0);
        for _ in 0..100 {
            let settings = acquisition::Settings::default().with_clamp(window(random, 1100));
            let settings = settings.with_we(window(random, 1100)).with_we_lines(window(random, 4));
            let (h, v) = (one_in(random, 2), one_in(random, 4));
            let pulses = stepped.step(&settings, h, v);
            let (mut repeated, most) = (stepped.clone(), duration(random, 17));
            let count = repeated.repeat(&settings, most);
            assert!(count <= most && (0..count).all(|_| stepped.step(&settings, h, v) == pulses));
            assert_eq!(repeated, stepped);
            repeats += count;
        }
        assert!(repeats > 1000, "{repeats}");
    });
}

#[test]
fn the_read_side_repeats_a_step_only_while_its_pulses_stay() {
    check_seeds(30, |random| {
        let (mut stepped, mut repeats) = (display::Controller::new(), 0);
        for _ in 0..200 {
            let [re, hdav, hbda, blnd, hdfl] = [(); 5].map(|()| window(random, 1100));
            let settings = display::Settings::default().with_re(re).with_hdav(hdav).with_hbda(hbda);
            let settings =
                settings.with_blnd(blnd).with_hdfl(hdfl.start).with_re_lines(window(random, 4));
            let v = one_in(random, 8);
            let mut pulses = stepped.step(&settings, v);
            let (mut repeated, most) = (stepped.clone(), duration(random, 11));
            let count = repeated.repeat(&settings, most);
            for _ in 0..count {
                pulses.clock += 1;
                assert_eq!(stepped.step(&settings, v), pulses);
            }
            assert!(count <= most && repeated == stepped);
            repeats += count;
        }
        assert!(repeats > 1000, "{repeats}");
    });
}
