use video_timing::Window;

#[test]
fn every_small_window_agrees_with_counting() {
    const PERIOD: u16 = 9;
    for (start, stop) in (0..PERIOD).flat_map(|start| (0..PERIOD).map(move |stop| (start, stop))) {
        let window = Window::new(start, stop);
        let inside: Vec<u16> = (start..).map(|p| p % PERIOD).take_while(|&p| p != stop).collect();
        for position in 0..PERIOD {
            assert_eq!(window.contains(position), inside.contains(&position));
            assert_eq!(
                window.delayed(4, PERIOD).contains((position + 4) % PERIOD),
                inside.contains(&position)
            );
        }
        let parts: Vec<usize> = window.within(2..7).into_iter().flatten().collect();
        let expected: Vec<usize> = (0..5).filter(|&x| inside.contains(&(x as u16 + 2))).collect();
        assert_eq!(parts, expected, "{window:?}");
    }
}
