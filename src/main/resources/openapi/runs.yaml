# The options of reading and of analysing are added to the routes from their tables.
paths:
  /api/v1/analysis:
    post:
      tags: [Runs]
      operationId: analyse
      summary: The Allan spectra and stability of a run
      parameters:
        - {name: export, in: query, schema: {type: string, enum: [html]}, description: Answers with the report.}
      requestBody: {$ref: '#/components/requestBodies/Run'}
      responses:
        '200':
          description: The analysis, which can be saved and opened again.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Analysis'}
            text/html:
              schema: {type: string}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
  /api/v1/comparison:
    post:
      tags: [Runs]
      operationId: compare
      summary: Saved analyses side by side, with what each costs in observing time
      parameters:
        - {name: export, in: query, schema: {type: string, enum: [html]}, description: Answers with the report.}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ComparisonRequest'}
      responses:
        '200':
          description: The comparison. An analysis that is damaged gives a run with an error.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comparison'}
            text/html:
              schema: {type: string}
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
        requirement: {$ref: '#/components/schemas/Requirement'}
        warnings:
          type: array
          description: The gravest first.
          items:
            type: object
            required: [code, message]
            properties:
              code: {type: string, description: Stable between releases.}
              message: {type: string, description: For people; the wording may change.}
              remedy: {type: object, description: The option and its value that would cure the fault.}
              other_periods_s: {type: array, items: {type: number}, description: The periods of weaker swings.}
              times_s: {type: array, items: {type: number}, description: When the jumps or spikes happened.}
              period_s: {type: number, description: That of a periodic disturbance.}
              ripple: {type: object, description: 'A standing wave: period_channels, period_hz and path_length_m.'}
    ComparisonRequest:
      type: object
      required: [runs]
      properties:
        runs:
          {type: array, minItems: 1, maxItems: 1000, items: {type: object},
           description: 'Saved analyses, best without pictures. Each may also have a label, like 74 GHz.'}
        use: {type: string, enum: [spectroscopic, total_power], description: The result that is compared.}
        dead_time_s:
          {oneOf: [{type: number, format: double}, {type: string}], description: 'For the costs, in s. Default: 10.'}
        label_name: {type: string, description: 'What the labels state, like LO frequency.'}
        require: {type: string, description: 'Limits for all runs in place of their own, like 0.05s:100s:5e-7.'}
    Comparison:
      type: object
      required: [runs, use, dead_time_s, warnings]
      properties:
        kind: {type: string}
        format_version: {type: integer}
        version: {type: string, description: The release that answered.}
        use: {type: string, enum: [spectroscopic, total_power]}
        dead_time_s: {type: number, format: double, description: In s.}
        label_name: {type: string}
        number_unit: {type: string, description: The unit of each run's number.}
        median: {type: string, description: The name of the middle run by observing time.}
        worst: {type: string, description: The name of the run that costs most.}
        requirement: {$ref: '#/components/schemas/Requirement'}
        runs: {type: array, items: {$ref: '#/components/schemas/ComparedRun'}}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    ComparedRun:
      type: object
      additionalProperties: true
      description: 'Unless it has an error, it also has the fields of its Analysis, without pictures.'
      required: [name]
      properties:
        name: {type: string, description: 'Its label, or else the name of its file.'}
        file_name: {type: string}
        label: {type: string}
        number: {type: number, format: double, description: What a label like 74 GHz states.}
        error: {type: string, description: Why it could not be analysed.}
        cost:
          type: object
          properties:
            phase_length_s: {type: number, format: double, description: 'The best one for position switching, in s.'}
            time_vs_ideal: {type: number, format: double, description: Against no drift and no dead time.}
            time_vs_best: {type: number, format: double, description: Against the best run.}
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
        fit: {type: object, nullable: true, description: 'At each lag the single law (model), and the mixture if plans rest on one.'}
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
        classical_variance:
          {type: array, items: {type: number, format: double},
           description: 'The overlapping Allan variance as NIST and allantools define it: half of mean_square.'}
        classical_deviation: {type: array, items: {type: number, format: double}, description: Its square root.}
    Requirement:
      type: object
      description: A margin is the limit over the highest classical variance, so it is below 1 where a limit is missed.
      properties:
        met: {type: boolean, nullable: true, description: 'Null if no limit is missed, but some lags were not measured.'}
        use: {type: string, enum: [total_power, spectroscopic]}
        margin: {type: number, format: double, description: The least of any limit.}
        margin_error: {type: number, format: double}
        limits:
          type: array
          items:
            type: object
            properties:
              shortest_lag_s: {type: number, format: double, description: In s.}
              longest_lag_s: {type: number, format: double, description: In s.}
              limit: {type: number, format: double}
              met: {type: boolean, nullable: true}
              worst_lag_s: {type: number, format: double, description: 'Where the variance is highest, in s.'}
              classical_variance: {type: number, format: double, description: At that lag.}
              classical_variance_error: {type: number, format: double}
              margin: {type: number, format: double}
              margin_error: {type: number, format: double}
              note: {type: string, description: Why some lags were not measured.}
    Inspection:
      type: object
      description: Each finding and question names the option that changes it.
      required: [ready]
      properties:
        ready: {type: boolean, description: Whether it can be analysed with these options.}
        run: {$ref: '#/components/schemas/InspectedRun'}
        findings: {type: array, items: {type: object}}
        questions: {type: array, items: {type: object}}
        preview: {$ref: '#/components/schemas/Preview'}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    Preview:
      type: object
      description: The first rows of the file with the chosen time and data marked, and the level of the data.
      properties:
        columns:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              role: {type: string, enum: [time, data, other]}
        hidden_columns: {type: integer, description: How many further columns the file has.}
        rows: {type: array, items: {type: array, items: {type: string}}}
        level: {type: array, items: {type: number, format: double, nullable: true}, description: 'The mean of the data through the run, as stored.'}
        dumps_per_point: {type: number, format: double, description: The dumps between two points of the level.}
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
        judged_in: {type: string, enum: [cycle, pair], description: The noise of the planned point that the agreement is about.}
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
