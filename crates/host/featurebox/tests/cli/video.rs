//! `featurebox video`: options and stages.

use crate::support::{Folder, read_y4m, y4m};

#[test]
fn copy_changes_nothing() {
    let input =
        y4m("W19 H11 F30000:1001 Ib A8:9 C420paldv", 3, |n, p, x, y| (n + p + x * y) as u16);
    let copied = Folder::new().pipe("video - -o - -s copy", &input).ok();
    assert_eq!(read_y4m(&copied.stdout), read_y4m(&input));
}
