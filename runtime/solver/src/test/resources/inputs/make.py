"""Saves the files beside it with the programs that users save theirs with."""
import ctypes

import h5py
import hdf5plugin
import netCDF4
import numpy as np
from h5py import h5d, h5f, h5p, h5s, h5t

a = np.arange(-5.0, 19.0).reshape(2, 3, 4)
np.save("f8", a)
np.save("fortran-big-f4", np.asfortranarray(a.astype(">f4")))
np.save("f2", a.astype("f2"))
np.save("i8", a.astype("i8"))
np.save("big-i2", a.astype(">i2"))
np.save("u1", np.array([1, 200], "u1"))
np.save("complex", np.array([1j, 2]))
with open("version2.npy", "wb") as file:
    np.lib.format.write_array(file, a, version=(2, 0))
with h5py.File("plain.h5", "w") as file:
    file["u"] = a
with h5py.File("gzip-i4.h5", "w") as file:
    file.create_dataset("run/u", data=a.astype(">i4"), chunks=(1, 2, 3), compression="gzip", shuffle=True)
    file["x"], file["title"] = [0.0, 1.0], "a start"
with h5py.File("user-block.h5", "w", userblock_size=512) as file:
    file["u"] = a.astype("f4")
with h5py.File("two.h5", "w") as file:
    file["u"] = file["v"] = a
with h5py.File("u1.h5", "w") as file:
    file["u"] = np.array([1, 200], "u1")


# The files below hold many datasets, and a test picks one by its shape. Element i of each is
# i % 100 where i is a multiple of `step`, and was never written elsewhere.
def numbers(shape):
    return np.arange(np.prod(shape)).reshape(shape) % 100


def add(file, name, shape, step=1, dtype="i1", fillvalue=-1, **storage):
    dataset = file.create_dataset(name, shape, dtype, fillvalue=fillvalue, **storage)
    if step == 1:
        dataset[...] = numbers(shape)
    elif step:
        for i in range(0, dataset.size, step):
            dataset[np.unravel_index(i, shape)] = i % 100
    return dataset


def creation(**settings):
    properties = h5p.create(h5p.DATASET_CREATE)
    for name, value in settings.items():
        getattr(properties, "set_" + name)(value)
    return properties


def add_typed(file, name, shape, kind, properties=None):
    space = h5s.create_simple(shape)
    h5py.Dataset(h5d.create(file.id, name.encode(), kind, space, properties))[...] = numbers(shape)


def set_natively(name, properties, *values):
    """Calls what h5py does not wrap."""
    getattr(ctypes.CDLL(h5p.__file__), name)(ctypes.c_int64(properties.id), *values)
    return properties


with h5py.File("old-chunks.h5", "w", libver="earliest") as file:
    add(file, "gaps", (7, 5), 11, chunks=(2, 2), compression="gzip")
    add(file, "deep tree", (9, 10), chunks=(1, 1))
    add(file, "no chunk", (3, 3), 0, chunks=(2, 2))
    add(file, "never written", (4, 4), 0)
with h5py.File("chunks.h5", "w", libver="v110") as file:
    add(file, "single", (3, 2), chunks=(3, 2), compression="gzip")
    early = creation(alloc_time=h5d.ALLOC_TIME_EARLY)
    add(file, "implicit", (5, 3), chunks=(2, 2), maxshape=(6, 9), dcpl=early)
    add(file, "fixed", (7, 5), 11, chunks=(2, 2), maxshape=(9, 11), compression="gzip")
    add(file, "fixed, paged", (2100,), 2099, chunks=(1,))
    add(file, "first grows", (30, 11), chunks=(1, 1), maxshape=(None, 12))
    add(file, "second grows", (5, 7), 3, chunks=(2, 2), maxshape=(5, None), compression="gzip")
    add(file, "third grows", (3, 4, 5), chunks=(2, 3, 2), maxshape=(5, 7, None))
    add(file, "growing, paged", (140002,), 140001, chunks=(1,), maxshape=(None,))
    add(file, "both grow", (11, 12), chunks=(1, 1), maxshape=(None, None))
    emptied = add(file, "emptied", (6, 6), chunks=(4, 4), maxshape=(None, None))
    emptied.resize((0, 0))
    emptied.resize((6, 6))
    add(file, "one frame", (1, 4, 3), chunks=(2, 3, 2), maxshape=(None, 4, 3))
    add(file, "compact", (2, 2), dcpl=creation(layout=h5d.COMPACT))
narrow = h5p.create(h5p.FILE_CREATE)
narrow.set_sizes(4, 4)
access = h5p.create(h5p.FILE_ACCESS)
access.set_libver_bounds(h5f.LIBVER_V110, h5f.LIBVER_V110)
with h5py.File(h5f.create(b"narrow.h5", fcpl=narrow, fapl=access)) as file:
    # Axes of length 1 lengthen the records, so that few chunks make a tree of three levels.
    add(file, "u", (1,) * 18 + (20, 13), chunks=(1,) * 20, maxshape=(None,) * 20)
with h5py.File("filters.h5", "w", libver="latest") as file:  # layout 5, with HDF5 2
    add(file, "lzf", (200,), dtype="f8", compression="lzf", shuffle=True, fletcher32=True)
    add(file, "lzf, left out", (5,), compression="lzf")
    add(file, "lz4", (201,), dtype="f4", **hdf5plugin.LZ4())
    add(file, "bitshuffle", (203,), dtype="f4", **hdf5plugin.Bitshuffle(nelems=64))
    add(file, "scaled integers", (21,), 4, dtype=">i4", scaleoffset=0)
    add(file, "scaled floats", (22,), 3, dtype="f8", scaleoffset=2, compression="gzip")
    edges = set_natively("H5Pset_chunk_opts", creation(chunk=(4, 4), deflate=4), 2)
    add_typed(file, "plain edges", (6, 5), h5t.IEEE_F32LE, edges)
    nine_bits = h5t.STD_I32BE.copy()
    nine_bits.set_precision(9)
    nine_bits.set_offset(5)
    add_typed(file, "n-bit", (23,), nine_bits, set_natively("H5Pset_nbit", creation(chunk=(9,))))
with h5py.File("checksum.h5", "w", libver="latest") as file:
    add(file, "u", (9,), fletcher32=True)
with h5py.File("types.h5", "w", libver="latest") as file:
    file["half"] = np.array([-1.5, 2.0**-24], ">f2")
    file["long"] = np.array([1, -2, 0], "g") / 3
    file["booleans"] = [True, False, False, True]
    file["enumeration"] = np.array([-1, 7, 7, -1, 7], h5py.enum_dtype({"a": -1, "b": 7}, "i2"))
    file["type"] = np.dtype(">u8")
    file.create_dataset("named type", data=np.array([2**63, 1, 2, 3, 4, 5], "u8"), dtype=file["type"])
    bits = h5d.create(file.id, b"bit field", h5t.STD_B8LE, h5s.create_simple((7,)))
    bits.write(h5s.ALL, h5s.ALL, np.arange(7, dtype="u1"), h5t.STD_B8LE)
with h5py.File("neighbours.h5", "w", libver="v110", userblock_size=2048) as file:
    file["run/u"] = a
    file["same"], file["run/root"], file["soft"] = file["run/u"], file, h5py.SoftLink("/run/u")
    file["dangling"], file["outside"] = h5py.SoftLink("/no"), h5py.ExternalLink("other.h5", "/u")
    file["mask"], file["waves"], file["nothing"] = a > 0, a * 1j, h5py.Empty("f8")
    file["t"], file["records"] = np.longdouble(1), np.zeros(2, "i2,f8")
    for i in range(150):
        file[f"run/link {i}"] = file
    for i in range(20, 140):  # leaves holes in the heap of links
        del file[f"run/link {i}"]
    for i in range(9):
        file["run/u"].attrs[f"note {i}"] = np.array(-1, h5py.enum_dtype({"a": -1}, "i4"))
with h5py.File("unreadable.h5", "w", libver="latest") as file:
    add(file, "a", (64,), dtype="i4", compression="szip")
    add(file, "b", (640,), dtype="i4", **hdf5plugin.Zstd())
    file.create_virtual_dataset("c", h5py.VirtualLayout((3,), "f8"))
    file.create_dataset("d", (4,), "f8", external=[("numbers.bin", 0, 32)])
    file["e"], file["f"] = np.zeros(5, complex), h5py.ExternalLink("other.h5", "/u")
    never = creation(chunk=(2,), fill_time=h5d.FILL_TIME_NEVER)
    h5d.create(file.id, b"g", h5t.IEEE_F64LE, h5s.create_simple((6,)), never)
    vast = file.create_dataset("h", (7,), "f8", chunks=(1 << 27,), maxshape=(None,), compression="gzip")
    vast.id.write_direct_chunk((0,), b"too few bytes")
    file.create_dataset("i", (1 << 40, 1 << 20), "f8", chunks=(1, 1))
with h5py.File("matlab.mat", "w", userblock_size=512) as file:  # laid out as by save -v7.3

    def save(name, array, kind, **attributes):
        file[name] = array.T
        file[name].attrs.update(MATLAB_class=np.bytes_(kind), **attributes)

    save("square", np.array([[1.0, 3], [4, 2]]), "double")
    save("oblong", np.array([[1, 1, 0], [0, 1, 0]], "u1"), "logical")
    save("solid", a, "double")
    save("slab", np.arange(12.0).reshape(2, 2, 3), "double")
    save("word", np.array([[104, 101, 108, 108, 111]], "u2"), "char")
    save("none", np.zeros(2, "u8"), "double", MATLAB_empty=1)
    save("waves", np.zeros((1, 6), [("real", "f8"), ("imag", "f8")]), "double")
    file["thin/data"] = np.ones(7)
    file["thin"].attrs["MATLAB_sparse"] = 7
with netCDF4.Dataset("netcdf.nc", "w") as file:
    for name, size in {"time": None, "x": 2, "y": 3, "z": 4, "s": 5}.items():
        file.createDimension(name, size)
    file.createVariable("s", "f8", "s")[:] = range(5)
    packed = file.createVariable("packed", "i2", ("time", "x", "y"), zlib=True, fletcher32=True)
    packed.setncatts({"scale_factor": 0.25, "add_offset": 10.0, **{f"note{i}": i for i in range(9)}})
    packed[0] = [[9, 9.5, 10], [10.25, 11, 12]]
    file.createVariable("turned", "f4", ("z", "x"))[:] = numbers((4, 2))
    file.createVariable("line", "f8", "s", fill_value=-999)[:4] = [5, 6, 7, 8]
    file.createVariable("unfinished", "f4", "y")[:1] = 1
