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

/// Joins the charts of several settings. A curve that no setting changes is drawn once, and each
/// other one has its setting added to its label.
pub(super) fn overlay(measured: Vec<(String, Vec<Chart>)>) -> Vec<Chart> {
    let mut joined: Vec<Chart> = Vec::new();
    for (setting, chart) in
        measured.iter().flat_map(|(name, charts)| charts.iter().map(move |it| (name, it)))
    {
        let alike = |other: &Chart| (&other.title, other.x_label) == (&chart.title, chart.x_label);
        let index = joined.iter().position(alike).unwrap_or_else(|| {
            joined.push(Chart { curves: Vec::new(), ..chart.clone() });
            joined.len() - 1
        });
        for curve in &chart.curves {
            let has_it =
                |charts: &[Chart]| charts.iter().any(|it| alike(it) && it.curves.contains(curve));
            let mut curve = curve.clone();
            if !curve.is_reference && !measured.iter().all(|(_, charts)| has_it(charts)) {
                let parts = [&*curve.label, setting].into_iter().filter(|part| !part.is_empty());
                curve.label = parts.collect::<Vec<_>>().join(", ");
            }
            if !joined[index].curves.contains(&curve) {
                joined[index].curves.push(curve);
            }
        }
    }
    joined
}
