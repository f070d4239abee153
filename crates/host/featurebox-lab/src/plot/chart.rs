//! Measured curves on a pair of axes.

pub(super) type Points = Vec<(f64, f64)>;

#[derive(Clone, Debug)]
pub(super) struct Chart {
    pub(super) title: String,
    pub(super) x_label: &'static str,
    pub(super) y_label: &'static str,
    /// Values below this are drawn on it.
    pub(super) floor: f64,
    pub(super) curves: Vec<Curve>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Curve {
    pub(super) label: String,
    pub(super) points: Points,
    /// Whether it is only there to compare with, and so is drawn grey and dashed.
    pub(super) is_reference: bool,
}

impl Chart {
    pub(super) fn new(
        title: impl Into<String>,
        x_label: &'static str,
        y_label: &'static str,
    ) -> Self {
        Self { title: title.into(), x_label, y_label, floor: f64::MIN, curves: Vec::new() }
    }

    pub(super) fn curve(mut self, label: &str, points: Points) -> Self {
        self.curves.push(Curve { label: label.into(), points, is_reference: false });
        self
    }

    pub(super) fn reference(mut self, label: &str, points: Points) -> Self {
        self.curves.push(Curve { label: label.into(), points, is_reference: true });
        self
    }
}

/// The charts of one subject at one setting.
pub(super) struct Run {
    /// The subject's name, and `field=value` for each field that the user named anywhere.
    pub(super) terms: Vec<String>,
    pub(super) charts: Vec<Chart>,
}

impl Run {
    /// The terms that all of `runs` share, or else those that they do not.
    fn terms_among(&self, runs: &[&Self], shared: bool) -> impl Iterator<Item = &str> {
        let is_shared = move |term: &String| runs.iter().all(|run| run.terms.contains(term));
        self.terms.iter().filter(move |term| is_shared(term) == shared).map(String::as_str)
    }
}

/// Each subject, with the fields that are the same in all its runs.
pub(super) fn title(runs: &[Run]) -> String {
    let mut subjects = Vec::new();
    for run in runs {
        let alike: Vec<_> = runs.iter().filter(|other| other.terms[0] == run.terms[0]).collect();
        let subject = run.terms_among(&alike, true).collect::<Vec<_>>().join(" ");
        if !subjects.contains(&subject) {
            subjects.push(subject);
        }
    }
    subjects.join("; ")
}

/// Joins charts of the same title. A curve that is the same in all of them is drawn once, and each
/// other one is labelled with what sets its run apart.
pub(super) fn overlay(runs: &[Run]) -> Vec<Chart> {
    let all = || runs.iter().flat_map(|run| run.charts.iter().map(move |chart| (run, chart)));
    let mut joined: Vec<Chart> = Vec::new();
    for (_, first) in all() {
        if joined.iter().any(|chart| chart.title == first.title) {
            continue;
        }
        let (runs, charts): (Vec<_>, Vec<_>) =
            all().filter(|(_, it)| it.title == first.title).unzip();
        let mut curves = Vec::new();
        for (run, chart) in runs.iter().zip(&charts) {
            for mut curve in chart.curves.iter().cloned() {
                if !curve.is_reference && !charts.iter().all(|chart| chart.curves.contains(&curve))
                {
                    let terms = run.terms_among(&runs, false).collect::<Vec<_>>().join(" ");
                    curve.label = format!("{} {terms}", curve.label).trim().into();
                }
                if !curves.contains(&curve) {
                    curves.push(curve);
                }
            }
        }
        joined.push(Chart { curves, ..first.clone() });
    }
    joined
}
