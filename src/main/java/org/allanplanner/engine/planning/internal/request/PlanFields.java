package org.allanplanner.engine.planning.internal.request;

import static org.allanplanner.engine.planning.internal.request.PlanField.between;
import static org.allanplanner.engine.planning.internal.request.PlanField.choice;
import static org.allanplanner.engine.planning.internal.request.PlanField.count;
import static org.allanplanner.engine.planning.internal.request.PlanField.efficiency;
import static org.allanplanner.engine.planning.internal.request.PlanField.interval;
import static org.allanplanner.engine.planning.internal.request.PlanField.ofStability;
import static org.allanplanner.engine.planning.internal.request.PlanField.positive;
import static org.allanplanner.engine.planning.internal.request.PlanField.text;
import static org.allanplanner.engine.planning.internal.request.PlanField.zeroOrMore;
import static org.allanplanner.engine.planning.internal.request.PlanSection.LOSSES;
import static org.allanplanner.engine.planning.internal.request.PlanSection.OBSERVATION;
import static org.allanplanner.engine.planning.internal.request.PlanSection.RECEIVER;
import static org.allanplanner.engine.planning.internal.request.PlanSection.SOURCE;
import static org.allanplanner.engine.planning.internal.request.PlanSection.STABILITY;
import static org.allanplanner.engine.planning.internal.request.PlanSection.TELESCOPE;
import static org.allanplanner.engine.planning.internal.request.PlanSection.TIMING;
import static org.allanplanner.engine.planning.internal.request.PlanSection.WEATHER;
import static org.allanplanner.engine.units.Quantity.NUMBER;
import static org.allanplanner.engine.units.Quantity.TEMPERATURE;
import static org.allanplanner.engine.units.Quantity.TIME;

import java.util.ArrayList;
import java.util.List;
import org.allanplanner.engine.model.internal.StabilityFields;
import org.allanplanner.engine.sky.internal.Atmosphere;
import org.allanplanner.engine.sky.internal.Observatory;
import org.allanplanner.engine.units.Quantity;

/**
 * The inputs of a plan, one row each. Flags, the form, the labels of reports, the names in parameter files, profiles,
 * links and OpenAPI all follow from these rows, through {@link PlanFieldIndex}. Within a section they keep this order.
 * A row under {@code stability} also stands in the three other stabilities.
 */
public final class PlanFields {
    private static final List<PlanField> ROWS = new ArrayList<>();
    private static final int MOST_POINTS = 100_000_000;
    private static final double FULL_CIRCLE = 360 * 3600;
    private static final int LONGEST_NAME = 200;

    // The receiver

    public static final PlanField ALLAN_TIME = add(ofStability(StabilityFields.ALLAN_TIME)
            .named(RECEIVER, "Allan time", "--allan-time")
            .symbol("t_{A}′")
            .help("When drift has grown to the radiometric noise.")
            .alsoCalled("ta taprime tap tallan allantimeprime stabilitytime allanzeit")
            .inReports("Allan time t_A′")
            .fromProfile());
    public static final PlanField ALPHA = add(ofStability(StabilityFields.ALPHA)
            .named(RECEIVER, "Drift index", "--alpha")
            .symbol("α")
            .help("How steeply drift grows: above 0, up to 3.")
            .alsoCalled("driftindex spectralindex driftalpha driftexponent")
            .inReports("drift index α")
            .fromProfile());
    public static final PlanField BANDWIDTH = add(ofStability(StabilityFields.BANDWIDTH)
            .named(RECEIVER, "Bandwidth", "--bandwidth")
            .symbol("B_{Fl}")
            .help("The noise bandwidth of one channel.")
            .alsoCalled("b bfl bf bfluct bw bandwidth noisebandwidth fluctuationbw bandbreite")
            .inReports("fluctuation bandwidth")
            .fromProfile());
    public static final PlanField DEAD_TIME = add(
            zeroOrMore("dead_time_s", TIME, "Give the time lost in one move between source and reference, like 5 s.")
                    .named(RECEIVER, "Dead time", "--dead-time")
                    .symbol("t_{d}")
                    .help("Lost in one move from source to reference.")
                    .alsoCalled("td tdead totzeit switchingdeadtime"));
    public static final PlanField INSTRUMENT = add(text("instrument", LONGEST_NAME)
            .named(RECEIVER, "Instrument profile", "--instrument")
            .help("Takes defaults from the catalogue: a profile's id, or id@revision.")
            .alsoCalled("profile")
            .offForm());

    public static final PlanField EXAMPLE = add(choice(
                    "example",
                    "profile: An example profile",
                    "values: Values of the worked example",
                    "dead_time: A dead time left from another mode")
            .named(RECEIVER, "Rests on an example", "")
            .help("An example profile sets it, so that plans and paragraphs made from it say so.")
            .offForm()
            .scaleOnly());

    // What is asked

    public static final PlanField TOTAL_TIME =
            add(positive("total_time_s", TIME, "Give the length of the whole observation, like 1 h.")
                    .named(OBSERVATION, "Total time", "--total-time")
                    .help("Give the time you have, to get the rms.")
                    .alsoCalled("ttot ttotal observingtime observationtime obstime tobs totalobservingtime")
                    .scaleOnly());
    public static final PlanField TARGET_RMS =
            add(positive("target_rms_k", TEMPERATURE, "Give the noise to reach, like 5 mK.")
                    .named(OBSERVATION, "Target rms", "--rms")
                    .help("Or give the rms, like 5 mK or 50 mJy, to get the time.")
                    .alsoCalled("rms targetnoise rmsnoise noise sensitivity sigma")
                    .insteadOf("total_time_s")
                    .scaleOnly());
    public static final PlanField TARGET_FLUX =
            add(positive("target_rms_jy", Quantity.FLUX, "Give the noise to reach, like 50 mJy.")
                    .named(OBSERVATION, "Target rms as a flux", "--rms-jy")
                    .help("For a point source, like 50 mJy. It needs the dish and its aperture efficiency.")
                    .alsoCalled("rmsjy fluxrms rmsflux")
                    .insteadOf("total_time_s", "target_rms_k")
                    .offForm()
                    .scaleOnly());
    public static final PlanField SYSTEM_TEMPERATURE =
            add(positive("system_temperature_k", TEMPERATURE, "Give the single-sideband value, like 150 K.")
                    .named(OBSERVATION, "System temperature", "--tsys")
                    .help("Single sideband, on the T_{A}* scale.")
                    .alsoCalled("tsys systemtemp systemnoisetemperature systemtemperatur")
                    .inReports("system temperature (single sideband, T_A*)")
                    .insteadOf("weather")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField RESOLUTION =
            add(positive("resolution_hz", Quantity.FREQUENCY, "Give the width of a binned channel, like 5 MHz.")
                    .named(OBSERVATION, "Resolution", "--resolution")
                    .help("Like 1 km/s, 5 MHz or 11 channels.")
                    .alsoCalled("spectralresolution frequencyresolution")
                    .insteadOf("binning"));
    public static final PlanField VELOCITY_RESOLUTION =
            add(positive("resolution_km_s", Quantity.VELOCITY, "Give the width of a binned channel, like 1 km/s.")
                    .named(OBSERVATION, "Resolution", "")
                    .help("The width to average to, as a velocity. It needs `frequency_hz`.")
                    .alsoCalled("velocityresolution deltav dv")
                    .insteadOf("binning", "resolution_hz")
                    .offForm());
    public static final PlanField BINNING = add(count("binning", 1_000_000_000)
            .named(OBSERVATION, "Resolution", "--binning")
            .help("The number of channels averaged.")
            .alsoCalled("bin nbin binnedchannels channelsaveraged")
            .inReports("channels averaged")
            .offForm());
    public static final PlanField SPACING = add(ofStability(StabilityFields.SPACING)
            .named(OBSERVATION, "Channel spacing", "--channel-spacing")
            .symbol("Δν")
            .help("The step from one channel to the next.")
            .alsoCalled("deltanu dnu deltaf channelwidth channelseparation spacing")
            .fromProfile());

    // The source

    public static final PlanField NAME = add(text("name", LONGEST_NAME)
            .named(SOURCE, "Name", "--name")
            .help("Of the source or set-up, for tables and reports.")
            .alsoCalled("label setup setupname title case id source sourcename target object")
            .inReports("set-up")
            .scaleOnly());
    public static final PlanField FREQUENCY =
            add(positive("frequency_hz", Quantity.FREQUENCY, "Give the frequency of the line, like 1.9 THz.")
                    .named(SOURCE, "Line frequency", "--frequency")
                    .symbol("ν")
                    .help("Like 230.5 GHz.")
                    .alsoCalled("freq nu linefrequency restfrequency observingfrequency skyfrequency"));

    public static final PlanField MIN_FREQUENCY =
            add(positive("min_frequency_hz", Quantity.FREQUENCY, "Give the lowest tuning, like 275 GHz.")
                    .named(SOURCE, "Lowest frequency", "--min-frequency")
                    .help("The lowest that the receiver tunes to.")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField MAX_FREQUENCY =
            add(positive("max_frequency_hz", Quantity.FREQUENCY, "Give the highest tuning, like 373 GHz.")
                    .named(SOURCE, "Highest frequency", "--max-frequency")
                    .help("The highest that the receiver tunes to.")
                    .fromProfile()
                    .scaleOnly());

    // The mode, its map and its outer loop

    public static final PlanField MODE = add(choice(
                    "mode",
                    "position_switch: Position switch",
                    "beam_switch: Beam switch",
                    "dual_beam_switch: Dual beam switch",
                    "frequency_switch: Frequency switch",
                    "on_the_fly: On-the-fly map",
                    "raster: Raster map")
            .named(PlanSection.MODE, "Mode", "--mode")
            .help("How the source is compared with a reference.")
            .alsoCalled("observingmode switchingmode")
            .usually("position_switch"));
    public static final PlanField MAP_WIDTH =
            add(between("map.width_arcsec", Quantity.SKY_ANGLE, 0, FULL_CIRCLE, "Give the length of a row, like 5'.")
                    .named(PlanSection.MODE, "Map size", "--map-size")
                    .help("Like 5' x 3', or the width alone. Rows run along the width.")
                    .alsoCalled("size mapsize mapwidth")
                    .inReports("map width")
                    .insteadOf("map.points", "map.points_per_row"));
    public static final PlanField MAP_HEIGHT = add(
            between("map.height_arcsec", Quantity.SKY_ANGLE, 0, FULL_CIRCLE, "Give the side across the rows, like 3'.")
                    .named(PlanSection.MODE, "Map height", "--map-height")
                    .help("Across the rows. The map is square if it is left out.")
                    .alsoCalled("mapheight")
                    .insteadOf("map.points", "map.points_per_row"));
    public static final PlanField MAP_SPACING = add(between(
                    "map.spacing_arcsec",
                    Quantity.SKY_ANGLE,
                    1e-6,
                    FULL_CIRCLE,
                    "Give the step between points, like 9\".")
            .named(PlanSection.MODE, "Sampling", "--map-spacing")
            .help("The step between points; half a beam if it is left out.")
            .alsoCalled("sampling mapspacing pointspacing gridspacing")
            .inReports("step between points"));
    public static final PlanField POINTS = add(count("map.points", MOST_POINTS)
            .named(PlanSection.MODE, "Points in the map", "--points")
            .help("Independent positions, like 400.")
            .alsoCalled("mappoints npoints"));
    public static final PlanField POINTS_PER_ROW = add(count("map.points_per_row", MOST_POINTS)
            .named(PlanSection.MODE, "Points per row", "--points-per-row")
            .help("Gives the points rows, with a turn between them."));
    public static final PlanField POINTS_PER_REFERENCE = add(count("map.points_per_reference", MOST_POINTS)
            .named(PlanSection.MODE, "Points per reference", "--points-per-reference")
            .help("The best is found if it is left out.")
            .alsoCalled("pointsperref"));
    public static final PlanField REFERENCE_TIME =
            add(positive("map.reference_time_s", TIME, "Leave it out to get the best one.")
                    .named(PlanSection.MODE, "Time on reference", "--reference-time")
                    .help("The best is found if it is left out.")
                    .alsoCalled("tref"));
    public static final PlanField MOVE_TIME =
            add(zeroOrMore("map.move_time_s", TIME, "Give the time from one point to the next, like 2 s.")
                    .named(PlanSection.MODE, "Move between points", "--move-time")
                    .help("The time from one point of a raster to the next.")
                    .alsoCalled("tmove"));
    public static final PlanField TURN_TIME =
            add(zeroOrMore("map.turn_time_s", TIME, "Give the time from one row to the next, like 8 s.")
                    .named(PlanSection.MODE, "Turn between rows", "--turn-time")
                    .help("From the end of one row to the start of the next.")
                    .alsoCalled("tturn turn turnaround turnaroundtime")
                    .fromProfile());
    public static final PlanField TOP_SPEED =
            add(between("map.max_speed_arcsec_s", Quantity.SCAN_SPEED, 1e-3, FULL_CIRCLE, "Give it like 200 arcsec/s.")
                    .named(PlanSection.MODE, "Top speed", "--max-speed")
                    .help("The fastest that the telescope can scan.")
                    .alsoCalled("topspeed maxscanspeed maximumspeed")
                    .inReports("top scan speed")
                    .fromProfile());
    public static final PlanField SLEW_TIME =
            add(zeroOrMore("slew_time_s", TIME, "Give the time of one move of the telescope, like 20 s.")
                    .named(PlanSection.MODE, "Slew time", "--slew-time")
                    .help("One move of the telescope in the outer loop.")
                    .alsoCalled("tslew slew")
                    .fromProfile());
    public static final PlanField OUTER_PHASE =
            add(positive("outer_phase_length_s", TIME, "Leave it out to get the best one.")
                    .named(PlanSection.MODE, "Outer phase length", "--outer-phase")
                    .help("The best is found if it is left out.")
                    .alsoCalled("outerphase"));

    // The weather and the source

    public static final PlanField RECEIVER_TEMPERATURE = add(positive(
                    "weather.receiver_temperature_k",
                    TEMPERATURE,
                    "Give the value from a Y-factor measurement, like 60 K.")
            .named(WEATHER, "Receiver temperature", "--trx")
            .help("From a Y-factor measurement.")
            .alsoCalled("trec trx")
            .fromProfile()
            .scaleOnly());
    public static final PlanField RECEIVER_TEMPERATURES = add(PlanField.structure("weather.receiver_temperatures")
            .named(WEATHER, "Receiver temperature by frequency", "--trx-table")
            .help("Like 275 GHz: 70 K; 373 GHz: 90 K, with straight lines between.")
            .insteadOf("weather.receiver_temperature_k")
            .fromProfile()
            .scaleOnly());
    public static final PlanField WATER_VAPOUR =
            add(between("weather.pwv_mm", Quantity.WATER_COLUMN, 0, Atmosphere.MOST_WATER, "Give it like 1.5 mm.")
                    .named(WEATHER, "Water vapour", "--pwv")
                    .symbol("PWV")
                    .help("Precipitable, like 1 mm. It gives the opacity from 1 GHz to 1 THz, without ozone or cloud.")
                    .alsoCalled("pwv water watervapor precipitablewater precipitablewatervapour precipitablewatervapor")
                    .inReports("precipitable water vapour")
                    .insteadOf("weather.zenith_opacity")
                    .scaleOnly());
    public static final PlanField OPACITY_225 =
            add(between("weather.opacity_225", NUMBER, 0, 20, "Give the zenith opacity at 225 GHz, like 0.06.")
                    .named(WEATHER, "Opacity at 225 GHz", "--tau225")
                    .help("τ_{225} at the zenith, in place of the water vapour.")
                    .alsoCalled("tau225 tau225ghz taucso csotau")
                    .insteadOf("weather.zenith_opacity", "weather.pwv_mm")
                    .scaleOnly());
    public static final PlanField OPACITY =
            add(between("weather.zenith_opacity", NUMBER, 0, 20, "Give the optical depth at the zenith, like 0.1.")
                    .named(WEATHER, "Zenith opacity", "--opacity")
                    .symbol("τ")
                    .help("Measured at the line frequency, in place of the water vapour.")
                    .alsoCalled("opacity tau0 tauz tauzenith")
                    .scaleOnly());
    public static final PlanField DECLINATION =
            add(between("weather.declination_deg", Quantity.ANGLE, -90, 90, "Give it like -5.4 deg or -05:23:28.")
                    .named(SOURCE, "Declination", "--declination")
                    .symbol("δ")
                    .help("Like -5.4 or -05:23:28. It gives the hours a day.")
                    .alsoCalled("dec decl de decj2000 dej2000 dec2000")
                    .insteadOf("weather.elevation_deg")
                    .scaleOnly());
    public static final PlanField MIN_ELEVATION =
            add(between("weather.min_elevation_deg", Quantity.ANGLE, 1, 89, "Give it like 30 deg.")
                    .named(SOURCE, "Lowest elevation", "--min-elevation")
                    .help("A source with a declination is observed above this.")
                    .alsoCalled("minel minimumelevation elevationlimit")
                    .usually("30 deg")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField ELEVATION =
            add(between("weather.elevation_deg", Quantity.ANGLE, 1, 90, "Give the source's height above the horizon.")
                    .named(SOURCE, "Elevation", "--elevation")
                    .help("In degrees, in place of a declination.")
                    .alsoCalled("el elev")
                    .scaleOnly());
    public static final PlanField SIDEBAND_RATIO = add(between(
                    "weather.sideband_ratio",
                    NUMBER,
                    0,
                    100,
                    "It is 0 for a single-sideband receiver and 1 for a double.")
            .named(WEATHER, "Sideband ratio", "--sideband-ratio")
            .symbol("g")
            .help("0 for single sideband, 1 for double.")
            .alsoCalled("gim imagegain")
            .usually("0")
            .fromProfile()
            .scaleOnly());
    public static final PlanField ATMOSPHERE_TEMPERATURE =
            add(between("weather.atmosphere_temperature_k", TEMPERATURE, 0, 400, "Give it in kelvin, like 260 K.")
                    .named(WEATHER, "Air temperature", "--atmosphere-temperature")
                    .symbol("T_{atm}")
                    .help("The mean temperature of the absorbing air.")
                    .alsoCalled("tatm")
                    .scaleOnly());
    public static final PlanField AMBIENT_TEMPERATURE =
            add(between("weather.ambient_temperature_k", TEMPERATURE, 0, 400, "Give it in kelvin, like 280 K.")
                    .named(WEATHER, "Ambient temperature", "--ambient-temperature")
                    .help("The temperature that the spillover sees.")
                    .alsoCalled("tamb")
                    .scaleOnly());

    // The telescope

    public static final PlanField OBSERVATORY =
            add(choice("telescope.observatory", Observatory.values(), Observatory::label)
                    .named(TELESCOPE, "Observatory", "--observatory")
                    .help("Gives the altitude, the latitude and the dish.")
                    .alsoCalled("telescope telescopename")
                    .scaleOnly());
    public static final PlanField ALTITUDE =
            add(between("telescope.altitude_m", Quantity.LENGTH, -500, 7000, "Give the site's height, like 5100 m.")
                    .named(TELESCOPE, "Altitude", "--altitude")
                    .help("Above sea level, for the opacity.")
                    .alsoCalled("sitealtitude")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField LATITUDE =
            add(between("telescope.latitude_deg", Quantity.ANGLE, -90, 90, "Give it like -23 deg; north is positive.")
                    .named(TELESCOPE, "Latitude", "--latitude")
                    .symbol("φ")
                    .help("North is positive. A declination needs it.")
                    .alsoCalled("lat sitelatitude")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField DIAMETER =
            add(between("telescope.diameter_m", Quantity.LENGTH, 0.01, 1000, "Give that of the dish, like 12 m.")
                    .named(TELESCOPE, "Dish diameter", "--diameter")
                    .symbol("D")
                    .help("For the beam and the flux.")
                    .alsoCalled("dish dishsize")
                    .fromProfile());
    public static final PlanField APERTURE_EFFICIENCY = add(efficiency("telescope.aperture_efficiency")
            .named(TELESCOPE, "Aperture efficiency", "--aperture-efficiency")
            .symbol("η_{a}")
            .help("For an rms in Jy.")
            .alsoCalled("etaa etaap aeff")
            .fromProfile()
            .scaleOnly());
    public static final PlanField BEAM =
            add(between("telescope.beam_arcsec", Quantity.SKY_ANGLE, 0.001, 648_000, "Give it like 18 arcsec.")
                    .named(TELESCOPE, "Beam", "--beam")
                    .help("The width at half power. It is 1.2 λ/D if left out.")
                    .alsoCalled("hpbw fwhm beamsize beamwidth")
                    .fromProfile());

    // Polarisations, losses and overheads

    public static final PlanField POLARISATIONS = add(count("polarisations", 2)
            .named(LOSSES, "Polarisations", "--polarisations")
            .help("1 or 2. Two halve the radiometric variance, not the drift.")
            .alsoCalled("polarizations npol")
            .usually("1")
            .fromProfile());
    public static final PlanField SPECTROMETER_EFFICIENCY = add(efficiency("spectrometer_efficiency")
            .named(LOSSES, "Spectrometer efficiency", "--spectrometer-efficiency")
            .symbol("η_{s}")
            .help("Divides the rms. A bandwidth that was measured through the spectrometer already holds it.")
            .alsoCalled("etas etaspec correlatorefficiency backendefficiency")
            .usually("1")
            .fromProfile()
            .scaleOnly());
    public static final PlanField OVERHEAD_FRACTION =
            add(between("overhead_fraction", NUMBER, 0, 10, "Give it like 0.3 or 30 %.")
                    .named(LOSSES, "Calibration overhead", "--overhead-fraction")
                    .symbol("f")
                    .help("Calibration, pointing and focus, on top of the switched time, like 30 %.")
                    .alsoCalled("overheadpercent overhead% fractionaloverhead")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField OVERHEAD =
            add(zeroOrMore("overhead_s", TIME, "Give the time for tuning and pointing, like 10 min.")
                    .named(LOSSES, "Overhead", "--overhead")
                    .help("A fixed time for tuning; part of the total time.")
                    .alsoCalled("overheadtime fixedoverhead")
                    .inReports("fixed overhead")
                    .fromProfile()
                    .scaleOnly());
    public static final PlanField BEAM_EFFICIENCY = add(efficiency("beam_efficiency")
            .named(LOSSES, "Beam efficiency", "--beam-efficiency")
            .symbol("η_{mb}")
            .help("Puts the rms on the T_{mb} scale.")
            .alsoCalled("beff etamb mainbeamefficiency")
            .inReports("main-beam efficiency")
            .fromProfile()
            .scaleOnly());
    public static final PlanField FORWARD_EFFICIENCY = add(efficiency("forward_efficiency")
            .named(LOSSES, "Forward efficiency", "--forward-efficiency")
            .symbol("η_{f}")
            .help("For T_{mb} and the weather.")
            .alsoCalled("feff etaf etafwd etal")
            .fromProfile()
            .usually("1")
            .scaleOnly());

    // Line or continuum

    public static final PlanField USE = add(
            choice("use", "spectroscopic: Lines (spectroscopic)", "total_power: Continuum (total power)")
                    .named(PlanSection.USE, "Kind of work", "--use")
                    .help(
                            "Lines need the spectroscopic stability, continuum the total-power one. Give both to see them side by side."));

    // The phase and its limits

    public static final PlanField PHASE =
            add(positive("phase_length_s", TIME, "Leave it out to get the best phase length.")
                    .named(TIMING, "Phase length", "--phase")
                    .symbol("t_{s}")
                    .help("Judge this one, or this time per point, rather than the best.")
                    .alsoCalled("ts phase phasetime tphase"));
    public static final PlanField DUMP_TIME =
            add(positive("dump_time_s", TIME, "Give the time of one read-out, like 0.5 s.")
                    .named(TIMING, "Dump time", "--dump-time")
                    .help("The schedule is rounded to whole dumps.")
                    .alsoCalled("tdump"));
    public static final PlanField MIN_PHASE =
            add(zeroOrMore("min_phase_s", TIME, "Give the shortest phase that the hardware allows.")
                    .named(TIMING, "Shortest phase", "--min-phase")
                    .help("The fastest that the hardware can switch.")
                    .alsoCalled("minimumphase minphaselength minimumphaselength shortestphase")
                    .fromProfile());
    public static final PlanField MAX_PHASE =
            add(positive("max_phase_s", TIME, "Give the longest phase that the hardware allows.")
                    .named(TIMING, "Longest phase", "--max-phase")
                    .help("The slowest that the hardware allows.")
                    .alsoCalled("maximumphase maxphaselength maximumphaselength longestphase")
                    .fromProfile());

    // More about the stability

    public static final PlanField NOISE_MODEL =
            add(choice("noise_model", "whole_cycles: Whole cycles", "paper: The paper's formula")
                    .named(STABILITY, "Noise model", "--noise-model")
                    .help("Whole cycles if a run measured the curve, else the paper's formula from t_{A}′ and α."));
    public static final PlanField MINIMUM_TIME = add(ofStability(StabilityFields.MINIMUM_TIME)
            .named(STABILITY, "Allan minimum time", "--allan-minimum-time")
            .symbol("t_{A}")
            .help("The time of least variance, in place of t_{A}′.")
            .alsoCalled("allanminimum allanmintime minimumallantime minimumtime tamin classicalallantime")
            .insteadOf("stability.allan_time_s"));
    public static final PlanField BINNING_EXPONENT = add(ofStability(StabilityFields.BINNING_EXPONENT)
            .named(STABILITY, "Binning exponent", "--binning-exponent")
            .symbol("p")
            .help("t_{A}′ falls as bandwidth to this power; else 1/α.")
            .alsoCalled("p")
            .fromProfile());
    public static final PlanField BINNING_EFFICIENCY = add(ofStability(StabilityFields.BINNING_EFFICIENCY)
            .named(STABILITY, "Binning efficiency", "--binning-efficiency")
            .symbol("η")
            .help("The share of its spacing that a binned channel adds.")
            .usually("1")
            .fromProfile());
    public static final PlanField MEASURED_ON = add(choice("stability.measured_on", "load: A load", "sky: The sky")
            .named(STABILITY, "Measured on", "--measured-on")
            .help("A load leaves out the atmosphere's drift."));
    public static final PlanField SITE = add(choice("site", "ground: On the ground", "space: In space")
            .named(STABILITY, "Telescope is", "--site")
            .inReports("site")
            .help("In space no atmosphere adds drift.")
            .usually("ground"));
    public static final PlanField ALLAN_TIME_IS = add(choice(
                    "stability.allan_time_is",
                    "measured: Measured",
                    "lower_limit: A lower limit",
                    "upper_limit: An upper limit")
            .named(STABILITY, "Status of Allan time", "")
            .help("A lower limit also gets a worst case.")
            .usually("measured"));
    public static final PlanField ALPHA_IS = add(choice("stability.alpha_is", "measured: Measured", "assumed: Assumed")
            .named(STABILITY, "Status of drift index", "")
            .help("An assumed one also gets a worst case.")
            .usually("measured"));
    public static final PlanField ALLAN_TIME_INTERVAL =
            add(interval("stability.intervals.allan_time_s", StabilityFields.ALLAN_TIME)
                    .named(STABILITY, "Interval of Allan time", "")
                    .help("At 68 %, like 80 s, 130 s. It draws a band."));
    public static final PlanField ALPHA_INTERVAL = add(interval("stability.intervals.alpha", StabilityFields.ALPHA)
            .named(STABILITY, "Interval of drift index", "")
            .help("At 68 %, like 2.2, 2.7."));
    public static final PlanField BANDWIDTH_INTERVAL =
            add(interval("stability.intervals.fluctuation_bandwidth_hz", StabilityFields.BANDWIDTH)
                    .named(STABILITY, "Interval of bandwidth", "")
                    .help("At 68 %, like 2 MHz, 2.2 MHz."));
    public static final PlanField LAG_RANGE = add(interval("stability.lag_range_s", StabilityFields.LAG_RANGE)
            .named(STABILITY, "Measured lags", "")
            .help("The shortest and longest, like 1 s, 600 s."));
    public static final PlanField DUTY_CYCLE = add(ofStability(StabilityFields.DUTY_CYCLE)
            .named(STABILITY, "Duty cycle", "--duty-cycle")
            .help("Exposure over dump time; 1 if nothing is lost.")
            .usually("1")
            .fromProfile());
    public static final PlanField TERMS = add(PlanField.structure("stability.terms")
            .named(STABILITY, "Measured curve", "--terms")
            .help("The fitted curve, as an analysis wrote it."));
    public static final PlanField CAVEATS = add(PlanField.structure("stability.caveats")
            .named(STABILITY, "Caveats", "--caveats")
            .help("The analysis's warnings that bear on a plan."));

    private PlanFields() {}

    /** The rows as they are declared here. */
    public static List<PlanField> declared() {
        return List.copyOf(ROWS);
    }

    private static PlanField add(PlanField row) {
        ROWS.add(row);
        return row;
    }
}
