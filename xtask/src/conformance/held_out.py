"""Run the restoration scorer on frames, pictures and motions that the weights were not fitted on.

    held_out.py FOLDER 'featurebox video {in} -o {out}'

FOLDER holds score_restore.py and its clips. The last line has the form of the scorer's own.
"""

import sys


def main(folder: str, command: str) -> None:
    sys.path.insert(0, folder)
    sys.dont_write_bytecode = True
    from score_restore import excerpt, leads, pan

    parrots, portrait = "kodim23_yuv420_8bpc.y4m", "astronaut.png"
    clips = {
        "bunny 60 Hz, late": excerpt("small_bunny_1080p_60fps.mp4", 100, "704:480"),
        "bunny, late": excerpt("bigbuckbunny.mp4", 112, "640:512")._replace(top_first=False),
        "parrots pan": pan(parrots, 14, 2),
        "parrots climb, noisy": pan(parrots, 5, 9)._replace(noise=1.5),
        "astronaut creep": pan(portrait, 3, 1)._replace(top_first=False),
        "astronaut tilt": pan(portrait, 0, 6),
    }
    lead = leads(command, clips)
    mean, worst = lead.mean(axis=0), lead.min(axis=0)
    print(f"lead in dB: luma {mean[0]:+.2f} (worst {worst[0]:+.2f}),", end=" ")
    print(f"chroma {mean[1]:+.2f} (worst {worst[1]:+.2f})")


if __name__ == "__main__":
    main(*sys.argv[1:])
