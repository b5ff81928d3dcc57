"""Writes the files of this folder with NumPy, h5py and Astropy, so that the readers meet other people's writers.

All hold the same made-up run of 12 dumps x 5 channels, 0.5 s apart. Further series hold other values.
"""
import astropy.units as u
import h5py
import numpy as np
from astropy.io import fits
from astropy.table import QTable, Table
from astropy.time import Time

dump, channel = np.ogrid[:12, :5]
run = (dump * 37 + channel * 11) % 101 + 10
time = np.arange(12) * 0.5
paused = np.where(time < 4, time, time + 2)
frequency = 1420 + 0.25 * np.arange(5)
records = np.zeros(12, [("time_s", "<f8"), ("note", "U3"), ("spectrum", ">f4", (5,))])
records["time_s"], records["spectrum"] = time, run
iso = [f"2024-12-31T23:59:{57 + t:04.1f}" if t < 3 else f"2025-01-01T00:00:{t - 3:04.1f}" for t in time]

np.save("half.npy", run.astype("f2"))
np.save("long-double.npy", run.astype(np.longdouble))
np.save("complex.npy", np.sqrt(run) * (0.6 + 0.8j))
np.save("records.npy", records)
np.save("cube.npy", np.stack([run + 1, run], axis=1))
np.save("table.npy", np.column_stack([1.7e9 + time, run]))
np.save("pickle.npy", np.array([{"a": 1}, None], dtype=object))
stamps = np.datetime64("2024-05-01") + (time * 1000).astype("m8[ms]")
np.savez_compressed("dated.npz", power=run.T, time=stamps, freq_mhz=frequency, settings={"gain": 3})
np.savez("two-runs.npz", xx=run, yy=run + 1, time=time * 1000)
np.savez("seconds.npz", data=run, t=time)
np.savez("mjd.npz", data=run, t=60000.5 + time / 86400)
np.savez("scalars.npz", data=run, tsamp=0.5)
np.savez("iso.npz", data=run, time=np.array(iso))

with h5py.File("layouts.h5", "w", userblock_size=512) as f:
    f.attrs["tsamp"] = 0.5
    f["contiguous"] = run.astype(">i4")
    f.create_dataset("chunked", data=run.astype("f4"), chunks=(5, 2))
    f.create_dataset("rows", data=run.astype("u2"), chunks=(1, 5), compression="gzip")
    f.create_dataset("a/b/packed", data=run.astype("f8"), chunks=(7, 3), compression="gzip", shuffle=True, fletcher32=True)
    f.create_dataset("lzf", data=run.astype("u1"), chunks=(4, 2), compression="lzf")
    f.create_dataset("checked", data=run.astype("u1"), chunks=(3, 3), fletcher32=True)
    f.create_dataset("corrupt", (12, 5), "u1", chunks=(12, 5), fletcher32=True).id.write_direct_chunk((0, 0), b"x" * 64)
    f.create_dataset("cube", data=np.stack([run + 1, run + 2, run], 1), chunks=(5, 2, 4), compression="gzip")
    f["complex"] = np.sqrt(run) * (0.6 + 0.8j)
    f["labelled"] = run.T.astype("u1")
    f["labelled"].dims[1].label = "time"
    f["scaled"] = ((run - 3) * 2).astype("i2")
    f["scaled"].attrs.update(scale_factor=0.5, add_offset=3)
    f.create_dataset("unfinished", (12, 5), "f4", chunks=(4, 5))[:8] = run[:8]
    f.create_dataset("unwritten", (12, 5), "f4")
    f.create_dataset("huge", (10**7, 10**6), "f4", chunks=(1000, 1000))
    f.create_dataset("scaleoffset", data=run, scaleoffset=0)
    compact = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    compact.set_layout(h5py.h5d.COMPACT)
    f.create_dataset("compact", data=run.astype("u1"), dcpl=compact)
    f["matlab"] = run.T.astype("u1")
    f["matlab"].attrs["MATLAB_class"] = "uint8"
    f["reference"] = f["a"].ref
    f.create_dataset("ragged", (2,), h5py.vlen_dtype("i4"))
    f["a/loop"] = f["a"]
    f["elsewhere"] = h5py.ExternalLink("latest.h5", "/run/spectra")
with h5py.File("latest.h5", "w", libver="latest") as f:
    f.create_dataset("run/spectra", data=run.astype("f4"), chunks=(3, 5), maxshape=(None, 5), compression="gzip")
    f["run/time"] = paused / 60
    f["run/time"].attrs["units"] = "minutes since 2024-01-01"
    f["run/frequency"] = frequency
    f["run/frequency"].attrs["units"] = "MHz"
with h5py.File("growing.h5", "w", libver="latest") as f:
    f.attrs["tsamp"] = 0.5
    small = run.astype("u1")
    f.create_dataset("sideways", data=small.T, chunks=(1, 1), maxshape=(6, None), compression="lzf")
    f.create_dataset("roomy", data=small, chunks=(5, 2), maxshape=(30, 9))
    f.create_dataset("pages", data=small, chunks=(1, 5), maxshape=(12, 500))
    f.create_dataset("both", data=small, chunks=(5, 2), maxshape=(None, None), compression="lzf")
    holes = f.create_dataset("holes", (12, 5), "u1", chunks=(1, 1), maxshape=(None, 5))
    holes[:2], holes[4:] = run[:2], run[4:]
    early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    f.create_dataset("implicit", data=small, chunks=(5, 2), maxshape=(12, 8), dcpl=early)
with h5py.File("records.h5", "w") as f:
    f.create_dataset("log", data=records[["time_s", "spectrum"]], chunks=(5,), compression="gzip")
with h5py.File("iso.h5", "w") as f:
    f["data"], f["timestamps"] = run, iso


def image(name, data, *extensions, **cards):
    primary = fits.PrimaryHDU(data)
    primary.header.update(cards)
    fits.HDUList([primary, *extensions]).writeto(name, overwrite=True)


def table(name="", **columns):
    made = [fits.Column(key.replace("_OBS", "-OBS"), array=array, **form) for key, (array, form) in columns.items()]
    return fits.BinTableHDU.from_columns(made, name=name)


def form(code, **more):
    return dict(format=code, **more)


image("time-first.fits", run.T.astype("u2"), CTYPE1="TIME", CDELT1=500, CUNIT1="ms", CTYPE2="FREQ", CDELT2=-2.5e5)
image("newest-first.fits", run[::-1].astype("f4"), CTYPE2="UTC", CDELT2=-0.5)
image("cube.fits", np.stack([run + 1, run]).astype("f8"), CTYPE1="FREQ", CTYPE2="TIME", CD2_2=0.5, CTYPE3="STOKES")
image("decibels.fits", 10 * np.log10(run), BUNIT="dBm", CTYPE2="TIME", CDELT2=0.5)
image("callisto.fits", run.T.astype("u1"), table(TIME=([time], form("12D")), FREQUENCY=([frequency], form("5D"))),
      CONTENT="e-CALLISTO", CTYPE1="Time [UT]", CDELT1=0.5, CTYPE2="Frequency [MHz]", CDELT2=-1)
both = np.stack([run + 1, run], 1)
image("sdfits.fits", None, table(
    "SINGLE DISH", DATE_OBS=(np.repeat(iso, 2), form("22A")), EXPOSURE=([0.2] * 24, form("D")),
    CDELT1=([-2.5e5] * 24, form("D")), PLNUM=([0, 1] * 12, form("I")), FEED=([1, 2] * 12, form("I")),
    SIG=(["T"] * 4 + ["F"] * 8 + ["T"] * 12, form("A")), DATA=(both.reshape(24, 5), form("5E"))))
image("parkes.fits", None, table(
    "SINGLE DISH", DATE_OBS=([t[:10] for t in iso], form("10A")), TIME=((86397 + time) % 86400, form("D")),
    DATA=(both.reshape(12, 1, 1, 2, 5), form("10E", dim="(5,2,1,1)"))))
image("own-key.fits", None, table(
    MJD=(np.repeat(60000 + time / 86400, 2), form("D")), HORN=(["a", "b"] * 12, form("A")),
    SPECTRUM=(both.reshape(24, 5).astype("u2"), form("5I", bzero=32768))))
image("heap.fits", None, table(TIME=(time, form("D", unit="s")), DATA=(list(run.astype("f4")), form("PE()"))))
image("scalars.fits", None, table(
    TIME=(time, form("D", unit="s")), TAMB=(time + 290, form("E")), **{f"CH{c}": (run[:, c], form("J")) for c in range(5)}))
image("one-row.fits", None, table(TIME=([time], form("12D", unit="s")), DATA=([run.T], form("60E", dim="(12,5)"))))
subint = table(
    "SUBINT", DAT_SCL=([[1] * 5 + [0.5] * 5] * 3, form("10E")), DAT_OFFS=([[0] * 5 + [4] * 5] * 3, form("10E")),
    DATA=(np.pad((both - 4) * 2, ((0, 3), (0, 0), (0, 0))).reshape(3, 50), form("50B")))
subint.header.update(NSBLK=5, NCHAN=5, NPOL=2, NBITS=8, NBIN=1, TBIN=0.5, CHAN_BW=0.25, NSTOT=12)
image("psrfits.fits", None, subint)
Table({"time": Time(iso), "spectrum": run.astype("f4")}).write("two-part-time.fits", overwrite=True)

elapsed = Table({"time": time * 1000 * u.ms, "power": run * u.K})
elapsed.write("astropy.h5", path="elapsed", serialize_meta=True, overwrite=True)
dated = QTable({"time": Time("2024-01-01T23:59:57") + time * u.s, "power": 10 * np.log10(run) * u.dB})
dated.write("astropy.h5", path="dated", serialize_meta=True, append=True)
