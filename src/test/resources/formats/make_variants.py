"""Writes the run of make.py in the variants that each format's specification allows, with the format's own writer.

Where a file marks values as bad, they are those of dump 3, channel 1 unless a comment says otherwise, and hold 7777.
"""
import subprocess
import tempfile

import astropy.units as u
import h5py
import hdf5plugin
import netCDF4
import numpy as np
import scipy.io
from astropy.io import fits
from astropy.table import QTable
from astropy.time import TimeDelta

dump, channel = np.ogrid[:12, :5]
run = (dump * 37 + channel * 11) % 101 + 10
time = np.arange(12) * 0.5
frequency = 1420 + 0.25 * np.arange(5)
iso = [f"2024-05-01T12:00:{t:04.1f}" for t in time]
bad = (dump == 3) & (channel == 1)
spoilt = np.where(bad, 7777, run)
both = np.stack([run + 1, run], 1)

with h5py.File("filters.h5", "w") as f:
    f.attrs["tsamp"] = "500 ms"
    for name, settings in dict(
        gzip=dict(compression="gzip"), shuffle=dict(shuffle=True), fletcher=dict(fletcher32=True),
        lzf=dict(compression="lzf", shuffle=True), lz4=hdf5plugin.LZ4(), lz4_blocks=hdf5plugin.LZ4(nbytes=100),
        bitshuffle=hdf5plugin.Bitshuffle(cname="none"), bitshuffle_lz4=hdf5plugin.Bitshuffle(),
        bitshuffle_blocks=hdf5plugin.Bitshuffle(nelems=16), bitshuffle_plain_blocks=hdf5plugin.Bitshuffle(16, "none"),
        bitshuffle_zstd=hdf5plugin.Bitshuffle(cname="zstd"), blosc=hdf5plugin.Blosc(),
    ).items():
        f.create_dataset(name, data=run.astype("f4"), chunks=(12, 5), **settings)
    f.create_dataset("bitshuffle_bytes", data=run.astype("u1"), chunks=(5, 5), **hdf5plugin.Bitshuffle(nelems=16))

for name, version in [("types-earliest.h5", "earliest"), ("types-latest.h5", "latest")]:
    with h5py.File(name, "w", libver=version) as f:
        f.attrs.update(tsamp=0.5, flag=True, nothing=h5py.Empty("f4"))
        for code in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 g".split():
            f[code] = run.astype(code)
        f["big"] = run.astype(">f8")
        f["complex"] = np.sqrt(run) * (0.6 + 0.8j)
        f["enum"] = run.astype(h5py.enum_dtype({f"v{v}": v for v in (10, 11)}, basetype="i2"))
        f["type"] = np.dtype("f4")
        f.create_dataset("committed", data=run, dtype=f["type"]).attrs.create("scale_factor", 1, dtype=f["type"])
        f.create_dataset("array", (12,), "(5,)i2")[:] = run
        nested = np.zeros(12, [("note", h5py.string_dtype()), ("on", "?"), ("inner", [("power", "f4", 5)])])
        nested["note"], nested["inner"]["power"] = "x", run
        f["nested"] = nested
        f["opaque"] = np.void(b"abc")
        f["region"] = f["u1"].regionref[:2]
        layout = h5py.VirtualLayout((12, 5), "u1")
        layout[:] = h5py.VirtualSource(f["u1"])
        f.create_virtual_dataset("virtual", layout)
        f.create_dataset("external", (12, 5), "u1", external="absent.raw")

with h5py.File("marks.h5", "w", libver="latest") as f:
    f.attrs["tsamp"] = 0.5
    for group, name, marks in [
        ("mask", "mask", bad), ("own", "data_flags", bad * 4), ("weights", "weights", 0.5 * ~bad),
        ("good", "mask", ~bad), ("other", "flag_cal", bad),
        ("dumps", "flag", bad.any(1)), ("channels", "channel_mask", bad.any(0)),  # all of dump 3; all of channel 1
    ]:
        f[f"{group}/data"], f[f"{group}/{name}"] = spoilt.astype("i2"), marks
    f.create_dataset("fill/data", data=spoilt.astype("f4"), fillvalue=7777)
    f["unwritten/data"] = run.astype("u1")
    f.create_dataset("unwritten/mask", (12, 5), "u1", chunks=(4, 5))
with h5py.File("ragged.h5", "w") as f:
    f.attrs["tsamp"] = 0.5
    f["level"] = run.astype("u1")
    f.create_dataset("spectra", (12,), h5py.vlen_dtype("f4"))
with h5py.File("scales.h5", "w", libver="latest") as f:
    f["data"] = np.pad(run, ((0, 0), (0, 7)), "wrap").T.astype("u1")  # square, with the first five channels repeated
    for axis, name, values, unit in [(0, "y", 14200 + 2.5 * np.arange(12), "100 kHz"), (1, "x", time * 100, "10**-2 s")]:
        f[name] = values
        f[name].attrs["units"] = unit
        f[name].make_scale()
        f["data"].dims[axis].attach_scale(f[name])
with h5py.File("strange-units.h5", "w") as f:
    for group, of_time, of_frequency in [("time", "jiffies", "MHz"), ("frequency", "s", "cm-1")]:
        f[group + "/data"], f[group + "/time"], f[group + "/freq"] = run.astype("u1"), time, frequency
        f[group + "/time"].attrs["units"], f[group + "/freq"].attrs["units"] = of_time, of_frequency

for name, variant in [("cdf1.nc", "NETCDF3_CLASSIC"), ("cdf2.nc", "NETCDF3_64BIT_OFFSET"), ("cdf5.nc", "NETCDF3_64BIT_DATA"),
                      ("cdf-hdf5.nc", "NETCDF4")]:
    with netCDF4.Dataset(name, "w", format=variant) as f:
        for dimension, length in dict(time=None, frequency=5, pol=2).items():
            f.createDimension(dimension, length)

        def variable(name, code, dimensions, values, fill=None, **attributes):
            made = f.createVariable(name, code, dimensions.split(), fill_value=fill)
            made.set_auto_maskandscale(False)
            made.setncatts(attributes)
            made[:] = values

        variable("time", "i4", "time", time * 1000, units="milliseconds since 2024-05-01")
        variable("frequency", "f8", "frequency", frequency, units="MHz")
        variable("packed", "i2", "time frequency", (run - 3) * 2, scale_factor=0.5, add_offset=3.0)
        variable("unsigned", "i1", "time frequency", (run + 100).astype("i1"), _Unsigned="true", add_offset=-100.0)
        variable("pair", "f4", "time pol", both[:, :, 0])
        variable("filled", "f4", "time frequency", spoilt, fill=7777)
        variable("missing", "i2", "time frequency", spoilt, missing_value=np.array([-1, 7777], "i2"))
        variable("limited", "f4", "time frequency", spoilt, valid_max=np.float32(1000))
        variable("unfilled", "i4", "time frequency", np.where(bad, netCDF4.default_fillvals["i4"], run))
        variable("checked", "i2", "time frequency", spoilt)
        variable("checked_qc", "i1", "time frequency", 1 + 3 * bad, flag_values=np.array([1, 4], "i1"), flag_meanings="good bad")
with netCDF4.Dataset("cdf-lone.nc", "w", format="NETCDF3_CLASSIC") as f:
    f.dump_time_s = 0.5
    f.createDimension("record", None)
    f.createDimension("channel", 5)
    f.createVariable("power", "i1", ["record", "channel"])[:] = run

scipy.io.savemat("plain.mat", dict(t=739373.5 + time / 86400, P=run.astype("u1"), note="on the load", gains=[[1, 2]]))
scipy.io.savemat("zipped.mat", do_compression=True, mdict=dict(
    run=dict(power=run.T.astype("f4"), time=np.array(iso), freq_mhz=frequency), voltage=np.sqrt(run) * (0.6 + 0.8j),
    cells=np.array(list(run) + [None], dtype=object)[:-1]))

np.savez("masked.npz", data=spoilt, mask=bad, time=time)
records = np.zeros(24, [("time_s", "f8"), ("pol", "U2"), ("spectrum", "f4", 5)])
records["time_s"], records["pol"], records["spectrum"] = np.repeat(time, 2), ["XX", "YY"] * 12, both.reshape(24, 5)
np.save("interleaved.npy", records)


def write(name, *units):
    fits.HDUList([fits.PrimaryHDU(), *units]).writeto(name, overwrite=True)


def table(name, *columns, **cards):
    made = fits.BinTableHDU.from_columns([fits.Column(*column[:-1], array=column[-1]) for column in columns], name=name)
    made.header.update(cards)
    return made


def timed(unit):
    unit.header.update(CTYPE2="TIME", CDELT2=0.5)
    return unit


stamps = ("TIME", "D", "s", time)
write("tiles.fits", *(
    timed(fits.CompImageHDU(run.astype(code), name=name, compression_type=kind, tile_shape=shape, quantize_level=0))
    for name, kind, code, shape in [
        ("RICE8", "RICE_1", "u1", (5, 3)), ("RICE16", "RICE_1", "u2", (1, 5)), ("GZIP1", "GZIP_1", "f4", (5, 3)),
        ("GZIP2", "GZIP_2", "u8", (12, 2)), ("HCOMPRESS", "HCOMPRESS_1", "i2", (8, 5)), ("PLIO", "PLIO_1", "i4", (4, 5))]))
write("tiles-quantised.fits", *(
    timed(fits.CompImageHDU(np.where(bad, np.nan, run), name=f"DITHER{method}", quantize_method=method, quantize_level=-0.5,
                            dither_seed=9998, tile_shape=(4, 5))) for method in (-1, 1, 2)))
with fits.open("tiles-quantised.fits") as units:
    np.savez("tiles-quantised.npz", tsamp=0.5, **{unit.name: unit.data for unit in units[1:]})
write("marks.fits",
      table("LOGICAL", stamps, ("DATA", "5E", spoilt), ("FLAGGED", "5L", bad)),
      table("BITS", stamps, ("DATA", "5E", spoilt), ("FLAGS", "5X", bad)),
      table("NULL", stamps, ("DATA", "5J", None, 7777, spoilt)),
      table("ROW", stamps, ("DATA", "5E", spoilt), ("FLAGROW", "J", bad.any(1))))  # all of dump 3
write("masked-image.fits", timed(fits.ImageHDU(spoilt.astype("i2"))), fits.ImageHDU(bad.astype("u1"), name="MASK"))
write("cells.fits",
      table("UNSIGNED", stamps, ("DATA", "5K", None, None, None, 2**63, run.astype("u8"))),
      table("STOKES", stamps, ("DATA", "10E", both.transpose(0, 2, 1).reshape(12, 10)), ("CUNIT2", "3A", ["kHz"] * 12),
            TDIM2="(2,5)", CTYPE1="STOKES", CTYPE2="FREQ", CDELT2=250),
      table("JOINED", stamps, ("DATA", "10E", both.reshape(12, 10)), NCHAN=5),
      table("PAIR", stamps, ("CH0", "E", run[:, 0]), ("CH1", "E", run[:, 1])))
indexed = fits.ImageHDU(run.astype("u1"))
indexed.header.update(CTYPE2="UTC--TAB", CUNIT2="ms", CRPIX2=1, CRVAL2=1, PS2_0="WCS", PS2_1="WHEN", PS2_2="AT")
write("look-up.fits", indexed, table("WCS", ("WHEN", "2D", [[0, 5500]]), ("AT", "2D", [[1, 12]])))
write("ascii.fits", fits.TableHDU.from_columns([fits.Column("POWER", "F8.1", array=run[:, 0])]))
write("like-tables.fits", *(table("SCAN", ("TIME", "D", "s", time[rows]), ("DATA", "5E", run[rows]))
                            for rows in (slice(6, 12), slice(5, 6), slice(0, 5))))
write("flagged-tables.fits", *(table("SCAN", ("TIME", "D", "s", time[rows]), ("DATA", "5E", run[rows]),
                                     ("FLAG", "L", np.isin(dump, (3, 7))[rows, 0]))  # all of dumps 3 and 7
                               for rows in (slice(0, 7), slice(7, 8), slice(8, 12))))
write("two-loads.fits", table("", ("TIME", "D", "s", np.arange(24) / 4), ("LOOK", "4A", ["HOT", "COLD"] * 12),
                              ("DATA", "5E", both.reshape(24, 5))))
QTable({"time": TimeDelta((43197 + time) * u.s), "power": 10 * np.log10(run) * u.dB(u.mW)}).write("quantities.fits", overwrite=True)
np.savez("date-beside.npz", data=run, date=np.full(12, 20240501), time_s=time, channel=np.arange(5), freq_mhz=frequency)
np.savez("exposed.npz", data=run, time_s=time, integration_time=np.full(12, 0.4))
scipy.io.savemat("version4.mat", dict(power=run), format="4")

with tempfile.NamedTemporaryFile() as old:  # Each index of chunks in the layout of HDF5 2, which needs its h5repack.
    with h5py.File(old.name, "w") as f:
        f.attrs["tsamp"] = 0.5
        for name, largest in dict(single=(12, 5), fixed=(12, 5), growing=(None, 5), tree=(None, None)).items():
            f.create_dataset(name, data=run, maxshape=largest)
    subprocess.run(["h5repack", "--low=5", "--high=5", "-m", "1", "-f", "single,fixed,growing,tree:GZIP=1", "-l", "single:CHUNK=12x5",
                    "-l", "fixed,growing,tree:CHUNK=5x2", old.name, "library2.h5"], check=True)
