//! Crops, turns and changes of shape.

use anyhow::{Result, ensure};

use super::super::containers::{expect, make, video};
use super::{Context, copy, join, patch, pictures};

pub(super) fn windows(context: &Context) -> Result<()> {
    const COLOUR: [u8; 7] = [0x55, 0xB0, 0x84, 0x55, 0xB9, 0x81, 0x01];
    let card =
        "-f lavfi -i testsrc2=s=720x486:d=0.1,format=yuv422p -vf setfield=bff -field_order bb";
    make(context, &format!("{card} -c:v ffv1 -aspect 4:3 -color_range tv -write_crc32 0 in.mkv"))?;
    let whole = pictures(context, "in.mkv", "")?;
    let shown = pictures(context, "in.mkv", "-vf crop=720:481:0:5")?;
    // `PixelCropTop` of 5, and padding.
    patch(context, "in.mkv", &COLOUR, &[0x54, 0xBB, 0x81, 5, 0xEC, 0x81, 0])?;
    let (header, samples, messages) = copy(context, "in.mkv")?;
    expect(&format!("{header} {messages}"), &["H481", " It ", "A481:540", "--no-crop"])?;
    ensure!(samples == shown && copy(context, "in.mkv --no-crop")?.1 == whole, "the wrong rows");

    let card = "-f lavfi -i testsrc2=s=720x608:d=0.1,format=yuv422p,setfield=tff";
    let rate = "-b:v 30M -minrate 30M -maxrate 30M -bufsize 1200k -rc_init_occupancy 1200k";
    let coding = format!("-c:v mpeg2video -g 1 -flags +ildct+low_delay -top 1 {rate}");
    make(context, &format!("{card} {coding} -aspect 4:3 -f mxf_d10 in.mxf"))?;
    let (header, samples, _) = copy(context, "in.mxf")?;
    ensure!(samples == pictures(context, "in.mxf", "-vf crop=720:576:0:32")?, "the wrong rows");
    expect(&header, &["H576", "A16:15"])
}

pub(super) fn turning(context: &Context) -> Result<()> {
    let card = "-f lavfi -i testsrc2=s=96x64:r=50:d=0.4";
    make(context, &format!("{card} whole.mp4"))?;
    make(context, &format!("{card},interlace -flags +ildct -top 1 fields.mp4"))?;
    video(context, "fields.mp4 -o flat.y4m", 0)?;
    for (degrees, filters) in
        [(90, "transpose=cclock"), (180, "hflip,vflip"), (270, "transpose=clock")]
    {
        for name in ["whole", "fields"] {
            make(
                context,
                &format!("-i {name}.mp4 -c copy -metadata:s:v rotate={degrees} turned-{name}.mp4"),
            )?;
        }
        let turned = |file| pictures(context, file, &format!("-vf {filters}"));
        ensure!(
            copy(context, "turned-whole.mp4")?.1 == turned("whole.mp4")?,
            "frames at {degrees}"
        );
        video(context, "turned-fields.mp4 -o out.y4m", 0)?;
        ensure!(pictures(context, "out.y4m", "")? == turned("flat.y4m")?, "fields at {degrees}");
    }
    Ok(())
}

pub(super) fn majority(context: &Context) -> Result<()> {
    make(context, "-f lavfi -i testsrc2=s=96x64:d=2 -aspect 4:3 advert.ts")?;
    make(context, "-f lavfi -i testsrc2=s=96x64:d=5 -aspect 16:9 film.ts")?;
    join(context, &["advert.ts", "film.ts"], "in.ts")?;
    let (header, _, messages) = copy(context, "in.ts")?;
    expect(&format!("{header} {messages}"), &["A32:27", "changes from 4:3 to 16:9"])?;
    expect(&copy(context, "in.ts --frames 40")?.0, &["A8:9"])
}
