"""Saves the files beside it with Pillow, tifffile, SciPy and NumPy."""
import numpy as np
import scipy.io
import tifffile
from PIL import Image

# As shown, each picture has the levels 10 to 14 in its top row, and 0 to 4 in its bottom one.
shown = np.arange(15).reshape(3, 5)[::-1]
grey, deep = (17 * shown).astype("u1"), (4369 * shown).astype("u2")
Image.fromarray(grey).save("grey.png")
Image.fromarray(deep).save("deep.png")
Image.fromarray(grey).convert("RGBA").save("opaque.png")
palette = Image.fromarray((14 - shown).astype("u1"), "P")
palette.putpalette([17 * (14 - i) for i in range(15) for _ in "rgb"])
palette.save("palette.png")
palette.save("palette.tif")
exif = Image.Exif()
exif[274] = 6
Image.fromarray(np.rot90(grey)).save("turned.png", exif=exif)
tifffile.imwrite("predictor.tif", deep, compression="zlib", predictor=True, byteorder=">")
tifffile.imwrite("white-is-zero.tif", 255 - grey, photometric="miniswhite", bigtiff=True)
tifffile.imwrite("planes.tif", np.stack([deep] * 3), photometric="rgb", planarconfig="separate")
tifffile.imwrite("floats.tif", shown / 15)
tifffile.imwrite("turned.tif", np.rot90(grey, -1), extratags=[(274, "H", 1, 8)])

tifffile.imwrite("stack.tif", np.stack([grey, 255 - grey]), photometric="minisblack")
tifffile.imwrite("channels.tif", np.stack([grey, grey]), imagej=True)
tifffile.imwrite("signed.tif", shown.astype("i2"))
Image.fromarray(grey).convert("CMYK").save("cmyk.tif")
Image.fromarray(shown % 2 == 1).save("fax.tif", compression="group4")
Image.fromarray((shown % 2).astype("u1")).save("labels.png")
colours = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [0, 0, 0, 51]]
Image.fromarray(np.array([colours], "u1")).save("colours.png")
Image.fromarray(grey).save("keyed.png", transparency=0)

a = np.arange(-5.0, 19.0).reshape(2, 3, 4)
beside = {"title": "a start", "t": 0.5, "x": np.arange(5.0), "v": np.arange(5.0) ** 2}
np.savez("plain", u=a, **beside)
np.savez_compressed("compressed", u=np.asfortranarray(a), **beside)
np.savez("two", u=a, v=a, w=np.array([1j, 2]))
scipy.io.savemat("v6.mat", {"u": a.T.astype("i2"), **beside})
scipy.io.savemat("v7.mat", {"run": {"name": "a", "u": a.T}, **beside}, do_compression=True)
scipy.io.savemat("square.mat", {"u": [[1.0, 2], [3, 4]], "w": [1j, 2, 3]}, do_compression=True)
