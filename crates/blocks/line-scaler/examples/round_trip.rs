//! Takes a line of chroma down to 4:1:1 and back, and prints the error of each kernel and siting.

use line_scaler::{Backend, Kernel, LengthError, Siting, downsample, upsample};

const WIDTH: usize = 720;

fn main() -> Result<(), LengthError> {
    let backend = Backend::detect();
    let original: [u8; WIDTH] =
        std::array::from_fn(|x| (128.5 + 90.0 * (x as f64 / 5.0).sin()) as u8);
    let (mut narrow, mut restored) = ([0; WIDTH / 4], [0; WIDTH]);
    downsample::line(backend, &downsample::Settings::default(), &original, &mut narrow)?;

    for kernel in [Kernel::Repeat, Kernel::Linear, Kernel::Cubic] {
        for siting in [Siting::CoSited, Siting::Centred] {
            let settings = upsample::Settings::default().with_kernel(kernel).with_siting(siting);
            upsample::line(backend, &settings, &narrow, &mut restored)?;
            let error: f64 =
                original.iter().zip(restored).map(|(a, b)| f64::from(a.abs_diff(b))).sum();
            println!("{kernel:?}, taken as {siting:?}: mean error {:.1}", error / WIDTH as f64);
        }
    }
    Ok(())
}
