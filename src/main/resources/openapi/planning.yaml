openapi: 3.0.3
info:
  title: Allan Planner
  version: '1'
  description: >
    How fast to switch, what noise to expect and how much time to ask for, after Ossenkopf (2008, A&A 479, 915).
    Numbers are in seconds, hertz and kelvin. A request may also give any number as a text with a unit, like "5 mK".
    Later releases may add fields to answers; they remove none.
  license: {name: Apache-2.0}
tags:
  - {name: Planning, description: From a stability to an observing plan.}
  - {name: Runs, description: From a recorded run to a stability.}
  - {name: Instruments, description: The published defaults of receivers.}
paths:
  /api/v1/plan:
    post:
      tags: [Planning]
      operationId: plan
      summary: The best phase length, and the noise or the time
      description: The body may also be a saved plan, or an analysis with `dead_time_s` added.
      requestBody: {$ref: '#/components/requestBodies/PlanRequest'}
      responses:
        '200':
          description: The plan.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Plan'}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
  /api/v1/plans:
    post:
      tags: [Planning]
      operationId: plans
      summary: Up to 10,000 plans
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, maxItems: 10000, items: {$ref: '#/components/schemas/PlanRequest'}}
            example:
              - {stability: {allan_time_s: 100, alpha: 2.5}, dead_time_s: 1}
              - {stability: {allan_time_s: 100, alpha: 2.5}, dead_time_s: 10}
      responses:
        '200':
          description: One element for each request, in order. That of a bad request is a problem, which has a `status`.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/PlanOrProblem'}}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
  /api/v1/proposal:
    post:
      tags: [Planning]
      operationId: proposal
      summary: One total and one text for up to 1000 sources
      description: >
        The body is an array of requests, or one request. Each needs a time or a target rms, and its `name` names the
        source. One faulty request fails the whole proposal, and each message says which it is.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, minItems: 1, maxItems: 1000, items: {$ref: '#/components/schemas/PlanRequest'}}
            example:
              - {name: Orion KL, instrument: ground-example, frequency_hz: 345800000000, target_rms_k: 0.01,
                 weather: {pwv_mm: 1, declination_deg: -5.4}}
              - {name: Sgr B2, instrument: ground-example, frequency_hz: 345800000000, target_rms_k: 0.01,
                 weather: {pwv_mm: 1, declination_deg: -28.4}}
      responses:
        '200':
          description: The proposal.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Proposal'}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
  /api/v1/curves:
    post:
      tags: [Planning]
      operationId: curves
      summary: The noise against phase length, and Figs. 10–13 of the paper with the plan on them
      requestBody: {$ref: '#/components/requestBodies/PlanRequest'}
      responses:
        '200':
          description: The curves.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Curves'}
        '400': {$ref: '#/components/responses/BadInput'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '429': {$ref: '#/components/responses/Busy'}
components:
  requestBodies:
    PlanRequest:
      required: true
      content:
        application/json:
          schema: {$ref: '#/components/schemas/PlanRequest'}
          examples:
            rms:
              summary: The rms in one hour
              value:
                stability: {allan_time_s: 100, alpha: 2.5, fluctuation_bandwidth_hz: 2100000}
                dead_time_s: 10
                system_temperature_k: 150
                total_time_s: 3600
            time:
              summary: The time for 50 mK at 1 km/s, with an example profile
              value:
                instrument: hifi-band-3a
                dead_time_s: 10
                system_temperature_k: 500
                target_rms_k: 0.05
                resolution_km_s: 1
                frequency_hz: 830000000000
            map:
              summary: An on-the-fly map, with the system temperature from the weather
              value:
                stability: {allan_time_s: 100, alpha: 2.5, fluctuation_bandwidth_hz: 2100000}
                mode: on_the_fly
                map: {points: 400}
                dead_time_s: 10
                weather: {receiver_temperature_k: 60, zenith_opacity: 0.1, elevation_deg: 45}
                target_rms_k: 0.05
  responses:
    BadInput:
      description: Bad input. Every faulty field is named.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    TooLarge:
      description: Past a limit, which is named.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Busy:
      description: Past the rate limit, or the queue or temporary disk is full. See `Retry-After`.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  schemas:
    PlanOrProblem:
      oneOf:
        - {$ref: '#/components/schemas/Plan'}
        - {$ref: '#/components/schemas/Problem'}
    Problem:
      type: object
      description: An RFC 9457 problem.
      required: [status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: What is wrong and what to do.}
        errors: {type: array, items: {$ref: '#/components/schemas/FieldError'}}
    FieldError:
      type: object
      required: [field, message]
      properties:
        field: {type: string, description: 'A JSON path such as stability.alpha, or file.'}
        message: {type: string}
    Warning:
      type: object
      required: [code, message]
      properties:
        code: {type: string, description: Stable between releases.}
        message: {type: string, description: For people; the wording may change.}
    # The fields of these, and of their groups, are added from the table of inputs.
    Stability:
      nullable: true
      description: 'How a receiver drifts, as an answer gives it.'
      properties:
        intervals: {$ref: '#/components/schemas/Intervals'}
    StabilityRequest:
      description: 'Needs alpha, and one of the two Allan times.'
    PlanRequest:
      description: >
        Needs stability and dead_time_s, or an instrument that supplies them. An unknown field is an error.
      properties:
        format_version: {type: integer, description: Saved files carry it.}
    Plan:
      type: object
      description: >
        The main figures are those of the noise_model at full precision. For a map the phase is the time per point, and the noise that
        of the worst point. A figure that the request does not allow is left out.
      required: [phase_length_s, noise_vs_ideal, noise_vs_radiometric, warnings]
      properties:
        kind: {type: string}
        format_version: {type: integer}
        version: {type: string, description: The release that answered.}
        phase_length_s:
          {type: number, format: double,
           description: In s. The telescope stays two phases at each position.}
        noise_model: {type: string, description: paper (Eq. 26) or whole_cycles.}
        on_curve: {type: boolean, description: Whether the figures come from a measured curve.}
        phase_is:
          {type: string,
           description: 'best, given, shortest_allowed, longest_allowed or as_fast_as_possible (a phase of 0).'}
        noise_vs_ideal:
          {type: number, format: double,
           description: The rms over that of an instrument with no drift and no dead time.}
        noise_vs_radiometric: {type: number, format: double, description: What drift alone adds.}
        rms_k: {type: number, format: double, description: 'In K, on the temperature_scale.'}
        total_time_s: {type: number, format: double, description: In s.}
        system_temperature_k: {type: number, format: double, description: 'In K, on the T_A* scale.'}
        temperature_scale: {type: string, description: T_A* or T_mb.}
        rms_jy: {type: number, format: double, description: 'For a point source, in Jy.'}
        jy_per_k: {type: number, format: double, description: rms_jy over rms_k.}
        beam_arcsec: {type: number, format: double, description: The full width at half power.}
        receiver_temperature_k: {type: number, format: double, description: 'In K, as given or from the table.'}
        zenith_opacity: {type: number, format: double, description: As given or from the water vapour.}
        pwv_mm: {type: number, format: double, description: As given or from the opacity at 225 GHz.}
        highest_elevation_deg: {type: number, format: double, description: Of a source with a declination.}
        hours_per_day: {type: number, format: double, description: The hours above the lowest elevation.}
        days: {type: number, format: double, description: 'The days that the schedule takes, with their fraction.'}
        time_steps:
          {type: array, items: {$ref: '#/components/schemas/TimeStep'},
           description: From the ideal time to the time to ask for.}
        instrument: {type: string, description: id@revision.}
        mode: {type: string}
        use: {type: string}
        binning: {type: integer}
        resolution_hz: {type: number, format: double}
        resolution_km_s: {type: number, format: double}
        effective_stability: {$ref: '#/components/schemas/Stability'}
        schedule: {$ref: '#/components/schemas/Schedule'}
        outer_loop: {$ref: '#/components/schemas/OuterLoop'}
        map: {$ref: '#/components/schemas/MapPlan'}
        noise_split: {$ref: '#/components/schemas/NoiseSplit'}
        tolerance: {$ref: '#/components/schemas/Tolerance'}
        best: {$ref: '#/components/schemas/Outcome'}
        exact: {$ref: '#/components/schemas/Outcome'}
        other_model: {$ref: '#/components/schemas/Outcome'}
        half_dead_time: {$ref: '#/components/schemas/Outcome'}
        worst_case: {$ref: '#/components/schemas/Outcome'}
        uncertainty: {$ref: '#/components/schemas/Uncertainty'}
        halves: {$ref: '#/components/schemas/Uncertainty'}
        other_use: {$ref: '#/components/schemas/Plan'}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
        inputs: {$ref: '#/components/schemas/PlanRequest'}
    TimeStep:
      type: object
      required: [name, added_s, total_s]
      properties:
        name:
          {type: string,
           description: 'ideal, dead_time, drift, spectrometer, whole_cycles, overhead_fraction or overhead.'}
        added_s: {type: number, format: double}
        total_s: {type: number, format: double, description: The sum up to this step.}
    Proposal:
      type: object
      required: [total_time_s, plans, paragraph, latex]
      properties:
        kind: {type: string}
        format_version: {type: integer}
        version: {type: string, description: The release that answered.}
        total_time_s: {type: number, format: double, description: 'The sum of the schedules, with their overheads.'}
        plans: {type: array, items: {$ref: '#/components/schemas/Plan'}}
        paragraph: {type: string, description: The technical justification and its tables as plain text.}
        latex: {type: string, description: The same as LaTeX. Its link needs hyperref.}
    Outcome:
      type: object
      description: >
        A variant of the plan: best (if the phase was given), exact (the whole R-S-S-R sequence), other_model (the
        other noise model), half_dead_time, or worst_case (under the worst alpha that the data allow).
      properties:
        phase_length_s: {type: number, format: double, description: In s.}
        noise_vs_ideal:
          {type: number, format: double,
           description: The rms over that of an instrument with no drift and no dead time.}
        rms_k: {type: number, format: double, description: 'In K, on the temperature_scale.'}
        total_time_s: {type: number, format: double, description: In s.}
        alpha: {type: number, format: double, description: Of the worst case.}
        noise_model: {type: string, description: Of the other model.}
    Schedule:
      type: object
      description: 'The plan in whole dumps and R-S-S-R cycles, or scans. Times are in s.'
      properties:
        cycles: {type: integer, format: int64}
        phase_length_s: {type: number, format: double}
        dumps_per_phase: {type: integer, format: int64}
        time_per_position_s: {type: number, format: double}
        reference_time_s: {type: number, format: double}
        speed_arcsec_s: {type: number, format: double, description: The scan speed to observe with.}
        outer_phase_length_s: {type: number, format: double}
        inner_cycles: {type: integer, format: int64}
        cycle_time_s: {type: number, format: double}
        noise_vs_ideal:
          {type: number, format: double,
           description: The rms over that of an instrument with no drift and no dead time.}
        total_time_s: {type: number, format: double, description: In s.}
        rms_k: {type: number, format: double, description: 'In K, on the temperature_scale.'}
        exact_rms_k: {type: number, format: double, description: 'In K, with the drift that cycles share.'}
    OuterLoop:
      type: object
      description: The second loop of a dual beam switch or a frequency switch.
      properties:
        phase_length_s: {type: number, format: double, description: In s.}
        inner_noise_vs_ideal: {type: number, format: double}
        effective_stability: {$ref: '#/components/schemas/Stability'}
    MapPlan:
      type: object
      properties:
        points: {type: integer}
        points_per_reference: {type: integer}
        scans: {type: integer}
        reference_time_s: {type: number, format: double, description: In s.}
        scan_time_s: {type: number, format: double, description: In s.}
        worst_point: {type: integer, description: 'Its place in a scan, from 1.'}
        rows: {type: integer}
        points_per_row: {type: integer}
        rows_per_scan: {type: integer, description: 1 if a scan is a part of a row.}
        scans_per_row: {type: integer, description: 1 if a scan is whole rows.}
        spacing_arcsec: {type: number, format: double, description: The step between points.}
        speed_arcsec_s: {type: number, format: double, description: The scan speed on the fly.}
    NoiseSplit:
      type: object
      description: Shares of the variance.
      properties:
        radiometric: {type: number, format: double}
        dead_time: {type: number, format: double}
        drift: {type: number, format: double}
    Tolerance:
      type: object
      description: 'The phase lengths whose rms is near the best, as [low, high] in s.'
      properties:
        within_1_percent_s: {type: array, items: {type: number, format: double}}
        within_5_percent_s: {type: array, items: {type: number, format: double}}
    Uncertainty:
      type: object
      description: >
        The 68 % range, as [low, high]. If the receiver was not steady, halves takes its place and holds the figures by
        the first and the second half of the run.
      properties:
        noise_vs_ideal: {type: array, items: {type: number, format: double}}
        rms_k: {type: array, items: {type: number, format: double}}
        total_time_s: {type: array, items: {type: number, format: double}}
    Curves:
      type: object
      properties:
        kind: {type: string}
        format_version: {type: integer}
        version: {type: string, description: The release that answered.}
        phase: {$ref: '#/components/schemas/Curve'}
        outer_phase: {$ref: '#/components/schemas/Curve'}
        scan: {$ref: '#/components/schemas/Curve'}
        fig10: {$ref: '#/components/schemas/Curve'}
        fig11: {$ref: '#/components/schemas/Curve'}
        fig12: {$ref: '#/components/schemas/Curve'}
        fig13: {$ref: '#/components/schemas/Curve'}
        transmission: {$ref: '#/components/schemas/Curve'}
        water_vapour: {$ref: '#/components/schemas/Curve'}
        tolerance: {$ref: '#/components/schemas/Tolerance'}
        inputs: {$ref: '#/components/schemas/PlanRequest'}
    Curve:
      type: object
      required: [title, x, lines]
      properties:
        title: {type: string}
        x_is: {type: string, description: 'The name of x, with its unit.'}
        y_is: {type: string}
        x: {type: array, items: {type: number, format: double}}
        lines: {type: array, items: {$ref: '#/components/schemas/CurveLine'}}
        band: {type: object, description: 'low and high: the 68 % range at each x.'}
        point: {type: object, description: x and y of the plan.}
    CurveLine:
      type: object
      required: [name, y]
      properties:
        name: {type: string, description: The line of the plan itself is named plan.}
        label: {type: string}
        y: {type: array, items: {type: number, format: double}}
