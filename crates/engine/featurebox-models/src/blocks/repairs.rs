//! The blocks that repair a tape, behind a buffer of one scene.

use chroma_align::{Siting, Yuv};
use dropout_conceal::Frames;
use featurebox_core::SplitMix64;
use line_dejitter::{Pixels, Row, Sample, head_switch};

use super::scenes::{Buffer, FORM, Made, Reel, blotches};
use crate::design::{Design, form, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

pub(crate) fn dejitter(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("rows", rows), ("head-switch", head_switch)])
}

/// Upright blotches in black borders, with each row late by some quarters of a pixel.
fn displaced(
    buffer: Buffer,
    mut late: impl FnMut(i64, i64, &mut SplitMix64) -> i64,
) -> impl FnMut(u64, &mut SplitMix64) -> [i64; 1] {
    let (width, mut quarters) = (buffer.size()[0] as i64, 0);
    move |row, random| {
        let [x, y, _, scene] = buffer.place(row);
        if x == 0 {
            quarters = late(y, scene, random);
        }
        let x = 4 * x - quarters;
        let lit = (x.min(4 * width - x) - 28).clamp(0, 6);
        // The second scene's contrast drives the shift past both ends of the range.
        let level = 512 + (blotches(scene as u64, x, y / 2) - 512) * [1, 4][scene as usize % 2];
        [(64 + (level.clamp(0, 1023) - 64) * lit / 6) >> (10 - buffer.bits)]
    }
}

fn rows(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read_or(fields, [128, 48, 1])?;
    let ports = [buffer.port("dout"), Port::signed("shift", 18)];
    let bench = displaced(buffer, |_, _, random| i64::from(random.below(9)) - 4);
    Ok(with_depth!(buffer.bits, T => buffer.design(ports, steadied::<T>))
        .bench(buffer.three_scenes(), bench))
}

fn steadied<T: Sample>(reel: &Reel<'_, T>) -> Made<2> {
    let frames = reel.planes()?.into_iter().map(|plane| {
        let mut rows = vec![Row::default(); plane.height()];
        let scratch = &mut vec![T::zero(); line_dejitter::scratch_len(plane.width())];
        line_dejitter::measure(FORM, &Default::default(), plane, None, &mut rows, scratch)?;
        let made =
            reel.made(|it| line_dejitter::correct(FORM, &rows, Pixels::ZERO, 1, plane, it))?;
        Ok([made, reel.drawn(|_, y| rows[y].displacement().to_bits())])
    });
    frames.collect()
}

fn head_switch(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read_or(fields, [160, 64, 1])?;
    let height = buffer.size()[1] as i64;
    let bench =
        displaced(buffer, move |y, scene, _| 48 * i64::from(y >= height - 6 - 4 * (scene % 4)));
    let design = with_depth!(buffer.bits, T => buffer.design([Port::new("rows", 5)], torn::<T>));
    Ok(design.bench(buffer.three_scenes(), bench))
}

fn torn<T: Sample>(reel: &Reel<'_, T>) -> Made<1> {
    let each =
        Vec::from_iter(reel.planes()?.into_iter().map(|it| head_switch::Evidence::of(FORM, it)));
    let rows = each.iter().sum::<head_switch::Evidence>().rows();
    Ok(vec![[reel.drawn(|_, _| rows as i32)]; each.len()])
}

pub(crate) fn dropouts(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read_or(fields, [48, 24, 3])?;
    let (ports, mut streak) = ([buffer.port("dout"), Port::new("lost", 1)], (0..0, 0));
    let bench = move |row, random: &mut SplitMix64| {
        let [x, y, time, scene] = buffer.place(row);
        if x == 0 {
            let start = i64::from(random.below(16 * buffer.size()[0] as u32));
            streak = (
                start..start + 4 + i64::from(random.below(24)),
                [64, 940][random.below(2) as usize],
            );
        }
        let picture = 256 + blotches(scene as u64, 2 * x + 2 * time, 2 * y) / 2;
        [if streak.0.contains(&x) { streak.1 } else { picture } >> (10 - buffer.bits)]
    };
    Ok(with_depth!(buffer.bits, T => buffer.design(ports, concealed::<T>))
        .bench(buffer.three_scenes(), bench))
}

fn concealed<T: Sample>(reel: &Reel<'_, T>) -> Made<2> {
    let planes = reel.planes()?;
    let frames = planes.iter().enumerate().map(|(at, &own)| {
        let frames = Frames::new(planes[..at].last().copied(), own, planes.get(at + 1).copied())?;
        let (mut streaks, scratch) = (Vec::new(), &mut vec![T::zero(); own.width()]);
        dropout_conceal::find(FORM, &Default::default(), frames, scratch, &mut |it| {
            streaks.push(it)
        })?;
        let made = reel.made(|mut plane| {
            plane.rows_mut().zip(own.rows()).for_each(|(to, from)| to.copy_from_slice(from));
            dropout_conceal::conceal(frames, &streaks, 1, plane)
        })?;
        let mut lost = reel.drawn(|_, _| 0);
        streaks.into_iter().for_each(|it| lost[it.row * own.width()..][it.columns].fill(1));
        Ok([made, lost])
    });
    frames.collect()
}

pub(crate) fn align(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read_or(fields, [96, 32, 1])?;
    let inputs = [("y", Component::Y), ("u", Component::U), ("v", Component::V)]
        .map(|(name, component)| Pin::bench(buffer.port(name)).tapping(component, 0));
    let [u, v] = ["u_out", "v_out"].map(|name| buffer.port(name));
    let outputs = [u, v, Port::signed("across", 11), Port::signed("down", 4)];
    let bench = move |row, _: &mut SplitMix64| {
        let [x, y, _, scene] = buffer.place(row);
        let [late, low] = [[10, 2], [-7, 0], [21, 4]][scene as usize % 3];
        let level = |x: i64, y: i64| (4 * blotches(scene as u64, x, 2 * y) - 1536).clamp(0, 1023);
        let colour = level(4 * x - late, y - low);
        [level(4 * x, y), colour, 1023 - colour].map(|it| it >> (10 - buffer.bits))
    };
    let design = with_depth!(buffer.bits, T => buffer.design_of(inputs, outputs, aligned::<T>));
    Ok(design.bench(buffer.three_scenes(), bench))
}

fn aligned<T: Sample>([luma, u, v]: [Reel<'_, T>; 3]) -> Made<4> {
    let planes = luma.planes()?.into_iter().zip(u.planes()?).zip(v.planes()?);
    let frames = Vec::from_iter(planes.map(|((y, u), v)| Yuv { y, u, v }));
    let each = frames.iter().map(|&it| chroma_align::Evidence::of(FORM, it, Siting::CoSited));
    let evidence: chroma_align::Evidence = each.collect::<Result<Vec<_>, _>>()?.iter().sum();
    let offset = evidence.offset().unwrap_or_default();
    let moved = |plane| luma.made(|it| chroma_align::correct(FORM, offset, 1, plane, it));
    let [across, down] =
        [offset.across.to_bits(), offset.down.into()].map(|it| luma.drawn(|_, _| it.into()));
    frames.iter().map(|it| Ok([moved(it.u)?, moved(it.v)?, across.clone(), down.clone()])).collect()
}
