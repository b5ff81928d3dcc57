"""Writes the simulated files of this folder with each format's own library, and expected.csv with their right readings."""

import csv
import subprocess
import zipfile
from pathlib import Path

import astropy.units as u
import h5py
import netCDF4
import numpy as np
from astropy.io import fits
from astropy.table import QTable
from astropy.time import Time, TimeDelta

DUMPS, CHANNELS, UNIX = 48, 8, 1710410400
random = np.random.default_rng(14)
run = 1000 + 10 * random.standard_normal((DUMPS, CHANNELS))
power = run[:, 0]
t = np.arange(DUMPS) * 0.5
bad = np.isin(np.arange(DUMPS), [7, 20, 31])
spiked = np.where(bad[:, None], 9000, run)
marks = np.tile(bad[:, None], CHANNELS)
blanked = np.where(marks, np.nan, run)
decibels = 10 * np.log10(run)
weather = 20 + 0.2 * random.standard_normal((DUMPS, 20))
rows = [["file", "options", "may_ask", "dumps", "channels", "dump_time_s", "exposure_s", "mean_square_lag1"]]


def expect(name, values=None, options="", exposure=""):
    """Without values, the file must lead to a question."""
    if values is None:
        rows.append([name, options, "must", "", "", "", "", ""])
    else:
        values = values.reshape(DUMPS, -1)
        steps = np.diff(values / np.nanmean(values, axis=0), axis=0)
        rows.append([name, options, "", DUMPS, values.shape[1], 0.5, exposure, f"{np.nanmean(steps**2):.6e}"])
    return name


def hdf5(name, of_file=(), of_data=(), **arrays):
    with h5py.File(name, "w") as file:
        file.attrs.update(of_file)
        for path, array in arrays.items():
            file[path.replace("__", "/")] = array
        for attribute, value in dict(of_data).items():
            file["data"].attrs[attribute] = value


def netcdf(name, **variables):
    with netCDF4.Dataset(name, "w", format="NETCDF3_CLASSIC") as file:
        for dimension, length in dict(obs=DUMPS, freq=CHANNELS, nv=2, npol=2).items():
            file.createDimension(dimension, length)
        for key, (dimensions, array, attributes) in variables.items():
            variable = file.createVariable(key, array.dtype, dimensions.split())
            variable.setncatts(attributes)
            variable[:] = array


def table(*columns, name=None, **cards):
    unit = fits.BinTableHDU.from_columns([fits.Column(key, form, array=a, **more) for key, form, a, more in columns], name=name)
    unit.header.update(cards)
    return unit


def write(name, *units):
    fits.HDUList([fits.PrimaryHDU(), *units]).writeto(name, overwrite=True)


def text(columns, preamble=""):
    return preamble + "\n".join([",".join(columns)] + [",".join(map(str, row)) for row in zip(*columns.values())]) + "\n"


# Which data
stamps = ("TIME", "D", t, dict(unit="s"))
hdf5(expect("environment-beside.h5", power), time=UNIX + t, ch0=power, environment=weather)
write(expect("sensors-in-celsius.fits", power), table(stamps, ("PT", "20D", weather, dict(unit="Celsius")), ("V", "D", power, {})))
write(expect("tsys-beside.fits"), table(stamps, ("TSYS", "20D", weather, {}), ("RAW", "D", power, {})))
servo = table(("TIME", "D", np.arange(960) / 40, {}), ("X1", "D", weather.ravel(), {}))
write(expect("servo-log.fits"), table(stamps, ("POWER", "E", power, {})), servo)
write(expect("two-tunings.fits"), table(stamps, ("DATA", "8D", run, {}), ("CRVAL1", "D", 1e9 + 1e8 * (t % 1), {}), name="SINGLE DISH", CTYPE1="FREQ"))
since = ("obs", t, dict(units="seconds since 2024-03-14"))
netcdf(expect("zenith-angle.nc"), when=since, zen=("obs", weather[:, 0], dict(units="degree")))
netcdf(expect("npol.nc"), when=since, p=("obs npol", run[:, :2], {}))
clock = dict(standard_name="time", units="min", bounds="edges")
netcdf(expect("time-bounds.nc", power), x=("obs", t / 60, clock), edges=("obs nv", np.c_[t, t + 0.4], {}), p=("obs", power, {}))
np.save(expect("frequencies-above.npy", run, "--dump-time 0.5"), np.vstack([1420e6 + 1e4 * np.arange(CHANNELS), run]))
Path(expect("thermometer.csv")).write_text(text({"time_s": t, "temperature [degC]": weather[:, 0]}))
Path(expect("left-and-right.csv")).write_text(text(dict(time_s=t, L=power, R=run[:, 1])))

# Marks
hdf5(expect("flag-array.h5", blanked), time=UNIX + t, data=spiked, flag_array=marks)
hdf5(expect("flags-above.h5", blanked), time=UNIX + t, obs__power=spiked, is_bad=marks)
hdf5(expect("istp-range.h5", blanked), of_data=dict(VALIDMAX=5000.0), time=UNIX + t, data=spiked)
status = ("obs freq", 2 * marks.astype("i1"), dict(flag_masks=np.array([1, 2], "i1"), flag_meanings="rain rfi"))
netcdf(expect("ancillary.nc", blanked), when=since, p=("obs freq", spiked, dict(ancillary_variables="S")), S=status)
for column, words in dict(quality=("bad", "good"), status=("INVALID", "OK"), qc=(1, 0), flags=("0x04", "0x00")).items():
    Path(expect(f"{column}.csv", blanked[:, 0])).write_text(text({"time_s": t, "power": spiked[:, 0], column: np.where(bad, *words)}))
Path(expect("status-codes.csv", power)).write_text(text(dict(time_s=t, power=power, status=1 * bad)))

hdf5(expect("quality-score.h5", run), time=UNIX + t, data=run, quality=90 + np.arange(DUMPS) % 7)

# Units and axes
hdf5(expect("units-of-the-file.h5", run), of_file=dict(time_unit="min", data_units="dBm"), time=t / 60, data=decibels)
hdf5(expect("formula-of-db.h5", run), of_data=dict(BUNIT="10*log10(counts)"), time=UNIX + t, data=decibels)
hdf5(expect("camel-case.h5", run), time=UNIX + t, powerdB=decibels)
square = 1000 + 10 * random.standard_normal((DUMPS, DUMPS)) * np.linspace(0.2, 2, DUMPS) + 100 * np.arange(DUMPS)
hdf5(expect("nexus-axes.h5", square), of_data=dict(axes="freq:time"), time=UNIX + t, data=square.T.astype("f4"))
ticks = ("TICK", "J", 100 * np.arange(DUMPS), dict(coord_type="TAI", coord_unit="ms", coord_inc=5))
write(expect("column-coordinates.fits", run), table(ticks, ("DATA", "8D", decibels, {}), BUNIT="dBm"))
QTable(dict(lag=TimeDelta(t * u.s), power=power)).write(expect("difference-in-days.ecsv", power), overwrite=True)
QTable(dict(when=Time(UNIX + t, format="unix"), p=power)).write(expect("time-by-class.h5", power), path="t", serialize_meta=True, overwrite=True)
Path(expect("unit-above.csv", power)).write_text(text(dict(time=t / 60, power=power), "# time unit: min\n"))
Path(expect("logarithm.csv", power)).write_text(text({"time_s": t, "log10(power)": np.log10(power)}))
Path(expect("hundredths.csv", power)).write_text(text({"time_s": t, "power [dBm*100]": 100 * decibels[:, 0]}))
Path(expect("ticks.csv")).write_text(text(dict(time_ticks=4 * t, power=power)))
Path(expect("some-in-db.csv")).write_text(text({"time_s": t, "ch0 [mW]": power / 30, "ch1 [dBm]": decibels[:, 1]}))

# Parts
subprocess.run(["tar", "--format=v7", "--owner=0", "--group=0", "-cjf", expect("before-posix.tar.bz2", power), "unit-above.csv"], check=True)
with zipfile.ZipFile(expect("hot-and-cold.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("hot_1.csv", text(dict(time=UNIX + t, power=3 * power)))
    archive.writestr("cold_1.csv", text(dict(time=UNIX + 24 + t, power=power)))
with (
    zipfile.ZipFile(expect("spectra-in-hdf5.zip", run), "w", zipfile.ZIP_DEFLATED) as first,
    zipfile.ZipFile(expect("spectra-in-fits.zip", run, exposure=0.4), "w", zipfile.ZIP_DEFLATED) as second,
):
    for dump in range(DUMPS):
        hdf5("part", of_file=dict(timestamp=UNIX + t[dump]), spectrum=run[dump], freq=1e9 + 1e4 * np.arange(CHANNELS))
        first.write("part", f"s{dump}.h5")
        cards = {"CTYPE1": "FREQ", "EXPTIME": 0.4, "DATE-OBS": Time(UNIX + t[dump], format="unix").isot}
        fits.writeto("part", run[dump], fits.Header(cards), overwrite=True)
        second.write("part", f"s{dump}.fits")
with zipfile.ZipFile(expect("kelvin-and-millikelvin.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
    for name, unit, factor, late in [("b.h5", "K", 1, 24), ("c.h5", "mK", 1000, 48)]:
        hdf5("part", of_data=dict(units=unit), time=UNIX + late + t, data=factor * power)
        archive.write("part", name)
Path("part").unlink()
with zipfile.ZipFile(expect("last-is-empty.zip", power), "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("1.csv", text(dict(time=UNIX + t, power=power)))
    archive.writestr("2.csv", "")
with zipfile.ZipFile(expect("two-oscillators.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("LO74.csv", text(dict(time=UNIX + t, power=power)))
    archive.writestr("LO80.csv", text(dict(time=UNIX + 60 + t, power=power)))
scans = {"scan9": slice(0, 30), "scan10": slice(30, 46), "scan11": slice(46, DUMPS)}
arrays = dict(time=UNIX + t, data=spiked, flags=marks)
hdf5(expect("groups-of-scans.h5", blanked), **{f"{s}__{k}": a[part] for s, part in scans.items() for k, a in arrays.items()})
expect("groups-of-scans.h5", blanked, "--dataset 'scan*/data'")
hdf5(expect("inputs-at-one-time.h5"), time=UNIX + t, data1=run, data2=2 * run)
dated = [fits.Header({"CTYPE1": "FREQ", "DATE-OBS": Time(UNIX + late, format="unix").isot}) for late in t]
write(expect("an-image-for-each-dump.fits.gz", run), *[fits.ImageHDU(run[d], dated[d], "SPEC") for d in range(DUMPS)])

# Series that no column names
other = 1300 + 13 * random.standard_normal((DUMPS, CHANNELS))
hdf5(expect("taking-turns.h5"), time=np.repeat(UNIX + t, 2), data=np.stack([run, other], 1).reshape(-1, CHANNELS))
expect("taking-turns.h5", other, "--select TURN=1")
Path(expect("one-after-another.csv")).write_text(text(dict(time=np.tile(UNIX + t, 2), power=np.r_[other[:, 0], power])))
expect("one-after-another.csv", power, "--select TURN=1")
hdf5(expect("side-by-side.h5"), time=UNIX + t, freq=1e9 + 1e4 * np.arange(CHANNELS), data=np.c_[run, other])
expect("side-by-side.h5", other, "--column 9..16")
hdf5(expect("seconds-and-milliseconds.h5", run), time=UNIX + np.floor(t), time_ms=t % 1 * 1000, data=run, of_file=dict(tsamp=0.5))

# What is no run
Path(expect("humidity.csv")).write_text(text(dict(time=UNIX + t, humidity=weather[:, 0])))
expect("humidity.csv", weather[:, 0], "--column humidity")
hdf5(expect("air-temperature.h5"), of_data=dict(standard_name="air_temperature", units="K"), time=UNIX + t, data=273 + weather)
sky = fits.Header(dict(CTYPE1="RA---TAN", CTYPE2="DEC--TAN"))
fits.writeto(expect("sky-map.fits", options="--dump-time 0.5"), run, sky, overwrite=True)

# Further marks
hdf5(expect("group-of-flags.h5", blanked), time=UNIX + t, data__power=spiked, flags__power=marks)
hdf5(expect("no-samples.h5", blanked), time=UNIX + t, data=spiked, nsamples=np.where(marks, 0, 1.0))
hdf5(expect("blank-weights.h5", blanked), time=UNIX + t, data=spiked, weights=np.where(marks, np.nan, 1))
write(expect("legal-range.fits", blanked), table(stamps, ("DATA", f"{CHANNELS}D", spiked, {}), TLMIN2=0, TLMAX2=2000))
Path(expect("overload.csv", blanked[:, 0])).write_text(text(dict(time=UNIX + t, power=spiked[:, 0], overload=1 * bad)))
holed = (1000 + 10 * random.standard_normal((DUMPS, 16))).astype("f4")
holed[random.random(holed.shape) < 0.03] = np.nan
steps = fits.Header(dict(CTYPE2="TIME", CDELT2=0.5))
write("blank-tiles.fits.fz", fits.CompImageHDU(holed, steps, dither_seed=1))
# Astropy 5.2 names no blank, and loses some of the tiles that have one.
expect("blank-tiles.fits.fz", np.where(np.isnan(holed), np.nan, fits.getdata("blank-tiles.fits.fz").astype("f8")))

# Further units of time
steps["CDELT2"] = (500, "[ms] between dumps")
fits.writeto(expect("unit-in-comment.fits", run), run, steps, overwrite=True)
cells = ("DATA", f"{CHANNELS}D", run, {})
write(expect("exposure-in-comment.fits", run, exposure=0.4), table(stamps, cells, name="SINGLE DISH", EXPOSURE=(400, "exposure (ms)")))
seconds = ("obs", t / 60, dict(long_name="time in minutes"))
netcdf(expect("unit-in-long-name.nc", power), time=seconds, power=("obs", power, {}))
netcdf(expect("time-in-samples.nc"), time=("obs", 20 * t, dict(units="samples")), power=("obs", power, {}))
Path(expect("unit-in-words.csv", power)).write_text(text(dict(time=t / 60, power=power), "# time in min\n"))
log = [f"{Time(UNIX + late, format='unix').iso.replace('.', ',')} - INFO - power={value:.3f}\n" for late, value in zip(t, power)]
Path(expect("logged.txt", power)).write_text("".join(log))

lines = [f"time= {UNIX + late} power= {value:.3f}\n" for late, value in zip(t, power)]
lines[0], lines[9] = lines[0].upper(), lines[9].title()
Path(expect("labels-in-capitals.txt", power)).write_text("".join(lines))

# Polarisations that only a keyword tells of
both = ("DATA", f"{2 * CHANNELS}D", np.c_[run, other], {})
write(expect("npol.fits"), table(stamps, both, NPOL=2))
expect("npol.fits", other, "--select AXIS2=1")
expect("npol.fits", np.c_[run, other], "--select AXIS2=*")
write(expect("npol-continuum.fits", other[:, 0], "--select AXIS2=1"), table(stamps, ("DATA", "2D", np.c_[power, other[:, 0]], {}), NPOL=2))
write(expect("npol-one-spectrum.fits", run), table(stamps, cells, NPOL=2, NCHANS=CHANNELS))

# Flags that are NaN, and a mask beside a table
hdf5(expect("nan-flags.h5", blanked), time=UNIX + t, data=spiked, flags=np.where(marks, np.nan, 0))
Path(expect("nan-flags.csv", blanked[:, 0])).write_text(text(dict(time=UNIX + t, power=spiked[:, 0], flag=np.where(bad, np.nan, 0))))
Path(expect("nan-is-no-flag.csv", blanked[:, 0])).write_text(text(dict(time=UNIX + t, power=spiked[:, 0], flag=np.where(bad, 1, np.nan))))


def masked(dumps):
    rows = table(("TIME", "D", t[dumps], dict(unit="s")), ("DATA", f"{CHANNELS}D", spiked[dumps], {}), name="SCAN")
    return rows, fits.ImageHDU(marks[dumps].astype("u1"), name="MASK")


write(expect("mask-beside-table.fits", blanked), *masked(slice(None)))
write(expect("mask-after-each-table.fits", blanked), *masked(slice(24)), *masked(slice(24, None)))

wide = np.rint(1000 + 10 * random.standard_normal((DUMPS, 100))).astype("i2")
wide[:, 47] = 900 + np.arange(DUMPS)
np.save(expect("counter-in-the-middle.npy", options="--dump-time 0.5"), wide)

with open("expected.csv", "w", newline="") as file:
    csv.writer(file, lineterminator="\n").writerows(rows)
