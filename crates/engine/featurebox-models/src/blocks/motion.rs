//! The motion blocks, which work on whole pictures, behind a buffer of one scene.

use featurebox_core::SplitMix64;
use mc_filter::{Network, Pass};
use mc_upconvert::Midpoint;
use motion_search::{Around, Neighbour, Picture, Sample};

use super::scenes::{Buffer, FORM, Made, Pictures, Reel};
use crate::design::{Design, form, with_depth};
use crate::error::Result;
use crate::fields::Fields;
use crate::port::Port;

pub(crate) fn search(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read(fields)?;
    let ports = [buffer.port("dout"), Port::signed("across", 16), Port::signed("down", 16)];
    Ok(with_depth!(buffer.bits, T => buffer.design(ports, warped::<T>)))
}

fn warped<T: Sample>(reel: &Reel<'_, T>) -> Made<3> {
    const BEFORE: usize = Neighbour::Before as usize;
    reel.each(&reel.frames()?, 1, |scene| {
        let (aligned, _) = scene.align(0, 1)?;
        let warped = aligned.warped[BEFORE].unwrap_or(aligned.planes.own);
        let [across, down] = [0, 1].map(|axis| {
            reel.drawn(|x, y| {
                let vector =
                    aligned.vectors[BEFORE].map(|it| it.get(x as isize / 8, y as isize / 8));
                vector.unwrap_or_default().sixteenths()[axis]
            })
        });
        Ok([reel.made(|mut plane| warped.store(FORM, None, &mut plane))?, across, down])
    })
}

pub(crate) fn filter(fields: &mut Fields) -> Result<Design> {
    let design = &mc_deinterlace::fitting::FIRST;
    let meaning = "The seed of the weights, for the design of mc-deinterlace's first pass.";
    let mut random = SplitMix64::new(fields.number("weights", meaning, 0..=65_535, 1)?);
    let weights: Vec<_> = (0..design.weights()).map(|_| random.below(1025) as i16 - 512).collect();
    let buffer = Buffer::read(fields)?;
    Ok(
        with_depth!(buffer.bits, T => buffer.design([buffer.port("dout")], move |reel: &Reel<'_, T>| {
            filtered(reel, Network::new(design, &weights).expect("the weights are the design's"))
        })),
    )
}

fn filtered<T: Sample>(reel: &Reel<'_, T>, network: Network<'_>) -> Made<1> {
    reel.each(&reel.frames()?, 1, |scene| {
        let (aligned, mut made) = scene.align(0, 1)?;
        Pass::new(network, &aligned, &[])?.run(None, &mut made)?;
        Ok([reel.made(|mut plane| made.store(FORM, None, &mut plane))?])
    })
}

pub(crate) fn deinterlace(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read(fields)?;
    let ports = ["first", "second"].map(|name| buffer.port(name));
    Ok(with_depth!(buffer.bits, T => buffer.design(ports, deinterlaced::<T>)))
}

fn deinterlaced<T: Sample>(reel: &Reel<'_, T>) -> Made<2> {
    let first =
        reel.each(&reel.drafts()?, 1, |scene| mc_deinterlace::first_pass(scene, reel.storage()))?;
    let frames = reel
        .each(&first, 2, |scene| reel.made(|plane| mc_deinterlace::second_pass(scene, 0, plane)))?;
    Ok(frames.as_chunks().0.to_vec())
}

pub(crate) fn denoise(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("frames", denoise_frames), ("fields", denoise_fields)])
}

fn denoise_frames(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read(fields)?;
    let ports = [buffer.port("dout"), Port::new("sigma", 16)];
    Ok(
        with_depth!(buffer.bits, T => buffer.design(ports, |reel: &Reel<'_, T>| reduced(reel, &reel.frames()?))),
    )
}

fn denoise_fields(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read(fields)?;
    let ports = ["first", "second"].map(|name| buffer.port(name));
    Ok(with_depth!(buffer.bits, T => buffer.design(ports, |reel: &Reel<'_, T>| {
        let frames: Vec<_> = reduced(reel, &reel.drafts()?)?.into_iter().map(|[frame, _]| frame).collect();
        Ok(frames.as_chunks().0.to_vec())
    })))
}

fn reduced<T: Sample>(reel: &Reel<'_, T>, pictures: &Pictures) -> Made<2> {
    let first = reel.each(pictures, 2, |scene| {
        let noise = mc_denoise::measure(scene, 0)?;
        Ok((mc_denoise::first_pass(scene, noise, reel.storage())?, noise))
    })?;
    let (first, noises): (Pictures, Vec<_>) = first.into_iter().unzip();
    let mut noises = noises.into_iter();
    reel.each(&first, 2, |scene| {
        let noise = noises.next().unwrap_or_default();
        let frame = reel.made(|plane| mc_denoise::second_pass(scene, 0, noise, plane))?;
        Ok([frame, reel.drawn(|_, _| noise.sigma().to_bits().into())])
    })
}

pub(crate) fn upconvert(fields: &mut Fields) -> Result<Design> {
    let buffer = Buffer::read(fields)?;
    Ok(with_depth!(buffer.bits, T => buffer.design([buffer.port("dout")], midpoints::<T>)))
}

fn midpoints<T: Sample>(reel: &Reel<'_, T>) -> Made<1> {
    let kept = reel.each(&reel.frames()?, 1, |scene| scene.keep(reel.storage()))?;
    let mut scratch = reel.scratch();
    let after = |Around { own, neighbours }: Around<&Picture<Vec<i16>>>| {
        Ok([reel.made(|mut plane| match neighbours[Neighbour::After as usize] {
            Some(next) => Midpoint::new(FORM, [own, next], &mut scratch)?.make(0, plane),
            None => own.view().plane(0)?.store(FORM, None, &mut plane),
        })?])
    };
    Around::each(&kept, 1).map(after).collect()
}
