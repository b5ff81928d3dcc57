paths:
  /api/v1/instruments:
    get:
      tags: [Instruments]
      operationId: listInstruments
      summary: The current revision of each profile
      parameters:
        - name: include_retired
          in: query
          schema: {type: boolean, default: false}
      responses:
        '200':
          description: The profiles, by id.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Profile'}}
        '503': {$ref: '#/components/responses/CatalogueAway'}
  /api/v1/instruments/{id}:
    get:
      tags: [Instruments]
      operationId: getInstrument
      summary: One revision of a profile
      parameters:
        - $ref: '#/components/parameters/ProfileReference'
      responses:
        '200':
          description: The revision.
          headers:
            ETag:
              description: The revision number in quotes, to send as `If-Match`.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Profile'}
        '404': {$ref: '#/components/responses/NoSuchProfile'}
        '503': {$ref: '#/components/responses/CatalogueAway'}
    put:
      tags: [Instruments]
      operationId: publishInstrument
      summary: Publish a new profile, or a new revision of one
      description: >
        The body is the whole profile. To revise one, GET it, change it, give a new `reason`, and send it back with its
        ETag as `If-Match`. To retire it, set `retired`. Earlier revisions never change.
      security:
        - editorToken: []
        - editorPassword: []
      parameters:
        - name: id
          in: path
          required: true
          schema: {type: string, pattern: '^[a-z0-9][a-z0-9._-]{0,63}$'}
          example: demo-receiver
        - name: If-Match
          in: header
          description: The ETag of the current revision, such as `"1"`. Leave it out for a new profile.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Profile'}
            example:
              name: Demonstration receiver
              example: true
              spectroscopic: {allan_time_s: 100, alpha: 2.5, fluctuation_bandwidth_hz: 2100000, measured_on: load}
              channel_spacing_hz: 573000
              dead_times_s: {position_switch: 10}
              system_temperature_k: 150
              sources:
                default: {text: Made up to try the API, basis: assumed}
              reason: A first try.
      responses:
        '200':
          description: The new revision. It is on disk.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Profile'}
        '201':
          description: Revision 1 of the new profile. It is on disk.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Profile'}
        '400':
          description: Every faulty field is named.
          content:
            application/problem+json:
              schema: {$ref: '#/components/schemas/Problem'}
        '401':
          description: Credentials are missing or wrong.
          content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
        '412':
          description: Someone else has published since. Nothing was stored.
          content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
        '413':
          description: The body is past the limit for JSON.
          content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
        '428':
          description: The profile exists and `If-Match` is missing.
          content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
        '429':
          description: Too many requests or failed sign-ins. See `Retry-After`.
          content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
        '503': {$ref: '#/components/responses/CatalogueAway'}
  /api/v1/instruments/{id}/revisions:
    get:
      tags: [Instruments]
      operationId: getInstrumentHistory
      summary: Every revision of a profile
      parameters:
        - $ref: '#/components/parameters/ProfileReference'
      responses:
        '200':
          description: The revisions, oldest first.
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/Profile'}}
        '404': {$ref: '#/components/responses/NoSuchProfile'}
        '503': {$ref: '#/components/responses/CatalogueAway'}
  /api/v1/instruments/{id}/analysis:
    get:
      tags: [Instruments]
      operationId: getInstrumentAnalysis
      summary: The analysis behind a revision
      description: Only a revision with `has_analysis` has one; the examples do not.
      parameters:
        - $ref: '#/components/parameters/ProfileReference'
      responses:
        '200':
          description: The saved analysis.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Analysis'}
        '404':
          description: There is no such revision or it has no analysis.
          content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
        '503': {$ref: '#/components/responses/CatalogueAway'}
components:
  securitySchemes:
    editorToken: {type: http, scheme: bearer, description: Made by the command `editor token NAME`.}
    editorPassword: {type: http, scheme: basic, description: Made by the command `editor add NAME`.}
  parameters:
    ProfileReference:
      name: id
      in: path
      required: true
      description: A profile's `id` for its current revision, or `id@revision`.
      schema: {type: string}
      example: hifi-band-3a
  responses:
    NoSuchProfile:
      description: There is no such profile or revision.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
    CatalogueAway:
      description: The catalogue's database does not answer. Typed-in plans still work.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Profile:
      type: object
      description: One revision of a receiver set-up. It needs `spectroscopic`, `total_power` or both.
      required: [name, sources, reason]
      properties:
        id: {type: string, description: 'If it is sent, it must be that of the path.'}
        revision: {type: integer, minimum: 1, readOnly: true}
        name: {type: string, maxLength: 120}
        description: {type: string, maxLength: 2000}
        example: {type: boolean, default: false, description: 'An illustration, not for proposals.'}
        retired: {type: boolean, default: false, description: A retired profile plans only as `id@revision`.}
        site: {type: string, enum: [ground, space], default: ground}
        spectroscopic: {$ref: '#/components/schemas/StabilityRequest'}
        total_power: {$ref: '#/components/schemas/StabilityRequest'}
        differential: {$ref: '#/components/schemas/StabilityRequest'}
        channel_spacing_hz:
          {type: number, format: double, minimum: 1.0e-12, description: 'In Hz, for each stability that has none of its own.'}
        dead_times_s:
          type: object
          description: In seconds, by the `mode` of a plan.
          properties:
            position_switch: {type: number, format: double, minimum: 0}
            beam_switch: {type: number, format: double, minimum: 0}
            frequency_switch: {type: number, format: double, minimum: 0}
            dual_beam_switch: {type: number, format: double, minimum: 0}
            on_the_fly: {type: number, format: double, minimum: 0}
            raster: {type: number, format: double, minimum: 0}
        slew_time_s: {type: number, format: double, minimum: 0, description: 'In seconds, for a dual beam switch.'}
        min_phase_s: {type: number, format: double, minimum: 0, description: In seconds.}
        max_phase_s: {type: number, format: double, minimum: 1.0e-12, description: In seconds.}
        system_temperature_k:
          {type: number, format: double, minimum: 1.0e-12, description: 'In kelvin, single-sideband, on the T_A* scale.'}
        min_frequency_hz: {type: number, format: double, description: 'The lowest tuning, in Hz.'}
        max_frequency_hz: {type: number, format: double, description: 'The highest tuning, in Hz.'}
        weather:
          type: object
          description: The receiver's part of a plan's `weather`. It is used once a request gives the sky.
          properties:
            receiver_temperature_k: {type: number, format: double}
            receiver_temperatures:
              {type: array, items: {type: array, items: {type: number, format: double}},
               description: 'In its place, pairs [frequency in Hz, temperature in K].'}
            sideband_ratio: {type: number, format: double}
            min_elevation_deg: {type: number, format: double}
        telescope:
          type: object
          description: As in a plan's request.
          properties:
            altitude_m: {type: number, format: double}
            latitude_deg: {type: number, format: double}
            diameter_m: {type: number, format: double}
            aperture_efficiency: {type: number, format: double}
            beam_arcsec: {type: number, format: double}
        map:
          type: object
          description: As in a plan's request.
          properties:
            turn_time_s: {type: number, format: double}
            max_speed_arcsec_s: {type: number, format: double}
        polarisations: {type: integer, minimum: 1, maximum: 2}
        forward_efficiency: {type: number, format: double}
        beam_efficiency: {type: number, format: double, description: It puts the rms of every plan on the T_mb scale.}
        spectrometer_efficiency: {type: number, format: double}
        overhead_fraction: {type: number, format: double}
        overhead_s: {type: number, format: double}
        sources:
          type: object
          description: >
            The source of each number, by its path, such as `spectroscopic.alpha`. When publishing, a group such as
            `spectroscopic`, or `default`, stands for all the numbers that have no entry of their own.
          additionalProperties: {$ref: '#/components/schemas/ValueSource'}
        reason: {type: string, maxLength: 2000, description: Why this revision was made.}
        author: {type: string, readOnly: true}
        date: {type: string, format: date-time, readOnly: true}
        has_analysis: {type: boolean, readOnly: true}
        analysis: {type: object, writeOnly: true, description: The saved analysis behind the revision.}
    ValueSource:
      type: object
      required: [text, basis]
      properties:
        text: {type: string, maxLength: 2000}
        basis: {type: string, enum: [measured, assumed]}
