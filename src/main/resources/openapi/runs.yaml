# The options of reading a file are added to each route here, and these to the routes that analyse.
x-analysis-options:
  - {name: lags, in: query, schema: {type: string},
     description: 'The lags in dumps, like 1,2,8.'}
  - {name: dump_range, in: query, schema: {type: string},
     description: 'A:B, counted from 0, with B left out.'}
  - {name: channel_range, in: query, schema: {type: string},
     description: 'A:B, counted likewise.'}
  - {name: mask, in: query, schema: {type: string},
     description: 'Channels to leave out, like 3,10:20.'}
  - {name: subbands, in: query, schema: {type: string},
     description: 'The first channel of each subband but the first, like 860,2708.'}
  - {name: bin, in: query, schema: {type: string},
     description: Averages so many neighbouring channels.}
  - {name: zero_level, in: query, schema: {type: string},
     description: 'The reading without any signal: one number, or one for each channel.'}
  - {name: scheme, in: query, schema: {type: string, enum: [full, fft, sampled]},
     description: The convolution.}
  - {name: start_frame, in: query, schema: {type: string},
     description: The dump at which the sampled scheme starts.}
  - {name: average, in: query, schema: {type: string, enum: [grand, channel, baseline, worst_channel]},
     description: The average over channels.}
  - {name: fit_lags, in: query, schema: {type: string},
     description: 'A:B in dumps, both included: fits only these lags.'}
  - {name: assumed_alpha, in: query, schema: {type: string},
     description: The drift index where it cannot be measured; 2 by default.}
  - {name: fluctuation_bandwidth_hz, in: query, schema: {type: string},
     description: 'B_Fl in Hz, where drift hides the radiometric noise.'}
  - {name: measured_on, in: query, schema: {type: string, enum: [load, sky]},
     description: What the receiver looked at.}
  - {name: switch_pattern, in: query, schema: {type: string},
     description: 'One cycle of a switched run, like RSSR.'}
  - {name: switch_phase_dumps, in: query, schema: {type: string},
     description: The dumps for each letter of the pattern.}
  - {name: pictures, in: query, schema: {type: string},
     description: false leaves the data of the pictures out.}
  - {name: binning_study, in: query, schema: {type: string},
     description: false does not measure the effect of binning.}
paths:
  /api/v1/analysis:
    post:
      tags: [Runs]
      operationId: analyse
      summary: The Allan spectra and stability of a run
      requestBody: {$ref: '#/components/requestBodies/Run'}
      responses:
        '200':
          description: The analysis, which can be saved and opened again.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Analysis'}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
  /api/v1/inspection:
    post:
      tags: [Runs]
      operationId: inspect
      summary: What a file holds, and how it would be read
      requestBody: {$ref: '#/components/requestBodies/Run'}
      responses:
        '200':
          description: What was found and guessed. An ambiguous file gives questions, not an error.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Inspection'}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
  /api/v1/replay:
    post:
      tags: [Runs]
      operationId: replay
      summary: Checks a plan by switching on the run itself
      description: >
        Any field of a plan request may be given after `plan.`. Without a stability, that of the run is fitted.
      parameters:
        - {name: plan.dead_time_s, in: query, schema: {type: string}, example: 5 s,
           description: In s. Needed unless plan.instrument supplies it.}
        - {name: plan.use, in: query, schema: {type: string, enum: [spectroscopic, total_power]},
           description: Line or continuum work.}
        - {name: plan.phase_length_s, in: query, schema: {type: string},
           description: 'Judges this phase length rather than the best one, in s.'}
        - {name: plan.binning, in: query, schema: {type: string},
           description: Plans and replays so many channels averaged.}
        - {name: replay_range, in: query, schema: {type: string},
           description: 'A:B: replays these dumps, rather than those of dump_range, which are fitted.'}
      requestBody: {$ref: '#/components/requestBodies/Run'}
      responses:
        '200':
          description: The measured and the predicted noise.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Replay'}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
components:
  requestBodies:
    Run:
      description: The file as it is, in any supported format; not a multipart form.
      required: true
      content:
        application/octet-stream:
          schema: {type: string, format: binary}
  schemas:
    Analysis:
      type: object
      description: The manual describes the groups that are not spelt out here.
      required: [run, total_power, warnings]
      properties:
        kind: {type: string}
        format_version: {type: integer}
        version: {type: string, description: The release that answered.}
        run: {$ref: '#/components/schemas/RunSummary'}
        total_power: {$ref: '#/components/schemas/AnalysisPart'}
        spectroscopic: {$ref: '#/components/schemas/AnalysisPart'}
        full_band: {$ref: '#/components/schemas/AnalysisPart'}
        differential: {$ref: '#/components/schemas/AnalysisPart'}
        differential_total_power: {$ref: '#/components/schemas/AnalysisPart'}
        subbands: {type: array, items: {type: object}, description: The result of each subband.}
        binning: {type: object, description: B_Fl and t_A′ against the channels averaged.}
        pictures: {type: object, description: The data of the maps and other pictures.}
        file: {type: object, description: 'Its name, size, SHA-256 and read options.'}
        options: {type: object, description: Those of the analysis.}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    RunSummary:
      type: object
      additionalProperties: true
      description: 'dumps and channels count what the chosen series holds, flagged ones included.'
      required: [format, dumps, channels, flagged_channels, dump_time_s]
      properties:
        format: {type: string}
        dumps: {type: integer}
        channels: {type: integer}
        flagged_channels: {type: integer}
        dump_time_s: {type: number, format: double, description: 'The step between dumps, in s.'}
    AnalysisPart:
      type: object
      nullable: true
      description: >
        One normalisation. spectroscopic is null for one channel, and stability for a run too short to fit.
      required: [spectrum]
      properties:
        spectrum: {$ref: '#/components/schemas/Spectrum'}
        stability: {$ref: '#/components/schemas/Stability'}
        fit: {type: object, nullable: true, description: The fitted model at each lag.}
        averages: {type: object, description: The four averages over channels.}
    Spectrum:
      type: object
      required: [lag_s, variance, error, mean_square]
      properties:
        lag_s: {type: array, items: {type: number, format: double}, description: In s.}
        variance:
          {type: array, items: {type: number, format: double},
           description: 'Eq. 13 as measured, with no factor ½.'}
        error: {type: array, items: {type: number, format: double}, description: Eq. 9.}
        mean_square:
          {type: array, items: {type: number, format: double},
           description: The variance with no mean subtracted.}
    Inspection:
      type: object
      description: Each finding and question names the option that changes it.
      required: [ready]
      properties:
        ready: {type: boolean, description: Whether it can be analysed with these options.}
        run: {$ref: '#/components/schemas/InspectedRun'}
        findings: {type: array, items: {type: object}}
        questions: {type: array, items: {type: object}}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    InspectedRun:
      type: object
      description: What is not known before the questions are settled is null.
      properties:
        format: {type: string}
        dumps: {type: integer, nullable: true}
        channels: {type: integer, nullable: true}
        slots: {type: integer, nullable: true, description: 'The dumps, with those that pauses left out.'}
        dump_time_s: {type: number, format: double, nullable: true, description: In s.}
        exposure_s: {type: number, format: double, nullable: true, description: In s.}
        channel_spacing_hz: {type: number, format: double, nullable: true, description: In Hz.}
    Replay:
      type: object
      required: [agreement, verdict, points]
      properties:
        kind: {type: string}
        version: {type: string, description: The release that answered.}
        agreement: {type: string, enum: [agrees, noisier, quieter, not_measurable], description: At the planned phase.}
        verdict: {type: array, items: {type: string}, description: The same in words.}
        dead_time_s: {type: number, format: double, description: 'As replayed, in whole dumps, in s.'}
        planned: {$ref: '#/components/schemas/ReplayPoint'}
        points: {type: array, items: {$ref: '#/components/schemas/ReplayPoint'}}
        plan: {$ref: '#/components/schemas/Plan'}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    ReplayPoint:
      type: object
      nullable: true
      description: 'planned is null if its phase does not fit into the run, and so is a cycle.'
      required: [phase_length_s, pair]
      properties:
        phase_length_s: {type: number, format: double, description: In s.}
        pair: {$ref: '#/components/schemas/ReplayNoise'}
        cycle: {$ref: '#/components/schemas/ReplayNoise'}
    ReplayNoise:
      type: object
      nullable: true
      description: The rms over that of an instrument with no drift and no dead time.
      required: [measured, error, predicted]
      properties:
        measured: {type: number, format: double}
        error: {type: number, format: double}
        predicted: {type: number, format: double}
