$schema: https://json-schema.org/draft/2020-12/schema
title: mtcat configuration, version 1
type: object
additionalProperties: false
required:
  [version, simulation, model, steady_state, protofilament, ageing, growth, gardner, drechsel,
   sensitivity, archive]
properties:
  version: { const: 1 }
  simulation:
    type: object
    additionalProperties: false
    required: [count, seed, engine]
    properties: &sampling
      count: { type: integer, minimum: 1, maximum: 1000000000 }
      seed: { type: integer, minimum: 0 }
      engine: { enum: [fast, direct] }
      max_age: { $ref: "#/$defs/positive" }
      inspection: { type: boolean }
  model:
    type: object
    additionalProperties: false
    required: [rescue, initial_cap, rescue_cap, protofilaments]
    properties:
      rescue: { $ref: "#/$defs/rate" }
      initial_cap: { $ref: "#/$defs/initial_cap" }
      rescue_cap: { $ref: "#/$defs/rescue_cap" }
      protofilaments: { type: integer, minimum: 1, maximum: 100 }
  steady_state:
    type: object
    additionalProperties: false
    required: [trend_z, margin, min_events]
    properties:
      trend_z: { $ref: "#/$defs/positive" }
      margin: { type: number, minimum: 1 }
      min_events: { type: integer, minimum: 1 }
  protofilament:
    type: object
    additionalProperties: false
    required: [r, k_h, rescue, k_g, slope_from]
    properties:
      r: { $ref: "#/$defs/rate" }
      k_h: { $ref: "#/$defs/rate" }
      rescue: { $ref: "#/$defs/rate" }
      k_g: { $ref: "#/$defs/rates" }
      slope_from: { $ref: "#/$defs/rate" }
  ageing:
    type: object
    additionalProperties: false
    required: [k_h, points, other_initial_cap]
    properties:
      k_h: { $ref: "#/$defs/rate" }
      points:
        type: array
        minItems: 1
        maxItems: 6
        items:
          type: object
          additionalProperties: false
          required: [n_star, r]
          properties:
            n_star: { $ref: "#/$defs/n_star" }
            r: { $ref: "#/$defs/rate" }
      other_initial_cap: { $ref: "#/$defs/initial_cap" }
  growth:
    type: object
    additionalProperties: false
    required: [n_star, k_g, r, k_h]
    properties:
      n_star: { type: array, minItems: 2, maxItems: 2, items: { $ref: "#/$defs/n_star" } }
      k_g: { $ref: "#/$defs/rates" }
      r: { $ref: "#/$defs/rate" }
      k_h: { $ref: "#/$defs/rate" }
  gardner:
    type: object
    additionalProperties: false
    required: [file, concentrations_uM, column, velocity_nm_s, critical_concentration_uM, free, map]
    properties:
      file: { type: string }
      concentrations_uM:
        type: object
        maxProperties: 6
        additionalProperties: { $ref: "#/$defs/positive" }
      column: { type: string }
      velocity_nm_s: { $ref: "#/$defs/positive" }
      critical_concentration_uM: { type: number, minimum: 0 }
      free: { type: array, minItems: 1, maxItems: 4, items: { $ref: "#/$defs/free", contains: { const: r } } }
      map:
        type: object
        additionalProperties: false
        required: [n_star, r, k_h]
        properties:
          n_star: { $ref: "#/$defs/n_star" }
          r: { $ref: "#/$defs/rates" }
          k_h: { $ref: "#/$defs/rates" }
  drechsel:
    type: object
    additionalProperties: false
    required: [file, frequency, free]
    properties:
      <<: &reading # the values are checked by mtcat.readers.options
        file: { type: string }
        kind: { type: string }
        column: { type: string }
        condition: { type: string }
        condition_column: { type: string }
        censor_column: { type: string }
        one_means: { type: string }
        time_unit: { type: string }
        growth_column: { type: string }
        growth_unit: { type: string }
        frequency_unit: { type: string }
        error_column: { type: string }
        sheet: { type: string }
        header_line: { type: integer, minimum: 0 }
        delimiter: { type: string }
        decimal: { type: string }
        encoding: { type: string }
      frequency: { $ref: "#/$defs/frequency" }
      free: { $ref: "#/$defs/free" }
  sensitivity:
    type: object
    additionalProperties: false
    required: [initial_cap, rescue_cap, window]
    properties:
      initial_cap:
        { type: array, minItems: 1, maxItems: 6, uniqueItems: true, items: { $ref: "#/$defs/initial_cap" } }
      rescue_cap:
        { type: array, minItems: 1, maxItems: 3, uniqueItems: true, items: { $ref: "#/$defs/rescue_cap" } }
      window:
        type: array
        minItems: 2
        maxItems: 2
        uniqueItems: true
        items: { type: number, minimum: 0.001, exclusiveMaximum: 1 }
  datasets:
    type: [array, "null"]
    items:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        <<: *reading
        name: { $ref: "#/$defs/name" }
        conditions:
          type: array
          minItems: 1
          items:
            type: object
            additionalProperties: false
            properties:
              <<: *reading
              k_g: { $ref: "#/$defs/rate" }
              velocity_nm_s: { $ref: "#/$defs/positive" }
        n_star: { $ref: "#/$defs/values" }
        initial_cap: { $ref: "#/$defs/values" }
        k_g: { type: number, minimum: 0 }
        velocity_nm_s: { $ref: "#/$defs/positive" }
        r: { type: number, minimum: 0 }
        k_h: { type: number, minimum: 0 }
        rescue: { type: number, minimum: 0 }
        rescue_cap: { $ref: "#/$defs/rescue_cap" }
        protofilaments: { type: integer }
        free:
          type: array
          if: { items: { type: array } }
          then: { items: { $ref: "#/$defs/free" } }
          else: { $ref: "#/$defs/free" }
        bounds:
          type: object
          propertyNames: { enum: [r, k_h, rescue, k_g] }
          additionalProperties: { type: array, items: { $ref: "#/$defs/rate" } }
        frequency: { $ref: "#/$defs/frequency" }
  sweeps:
    type: [object, "null"]
    propertyNames: { $ref: "#/$defs/name" }
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        <<: *sampling
        engine: { enum: [fast, direct, solver] }
        points: { type: string }
        n_star: { $ref: "#/$defs/values" }
        k_g: { $ref: "#/$defs/values" }
        r: { $ref: "#/$defs/values" }
        k_h: { $ref: "#/$defs/values" }
        rescue: { $ref: "#/$defs/values" }
        initial_cap: { $ref: "#/$defs/values" }
        rescue_cap: { $ref: "#/$defs/values" }
        protofilaments: { $ref: "#/$defs/values" }
  archive:
    type: object
    additionalProperties: false
    required: [lifetimes, date]
    properties:
      lifetimes: { type: boolean }
      date: { type: string, pattern: '^\d{4}-\d\d-\d\d$', description: a date such as 2026-01-31 }

$defs:
  positive: { type: number, exclusiveMinimum: 0 }
  rate: { type: number, exclusiveMinimum: 0, maximum: 1000000 }
  n_star: { type: integer, minimum: 1 }
  initial_cap: { type: integer, minimum: 0, maximum: 500 }
  rescue_cap: { type: integer, minimum: 1, maximum: 500 }
  frequency: { enum: [steady_hazard, inverse_mean] }
  free: { type: array, uniqueItems: true, items: { enum: [r, k_h, rescue, k_g] } }
  name:
    type: string
    pattern: '^[^\W_][\w.-]{0,63}(?!\n)$'
    description: up to 64 letters, digits, dots, hyphens or underscores, since it names a file
  # One number, a list, or a range. Each keyword applies to its own type alone.
  values:
    type: [number, array, object]
    minimum: 0
    minItems: 1
    items: { type: number, minimum: 0 }
    additionalProperties: false
    required: [from, to, steps]
    properties:
      from: { type: number, minimum: 0 }
      to: { type: number, minimum: 0 }
      steps: { type: integer, minimum: 2, maximum: 100000 }
      scale: { enum: [linear, log] }
  rates:
    $ref: "#/$defs/values"
    type: [array, object]
    minItems: 2
    maxItems: 200
    items: { $ref: "#/$defs/rate" }
    properties:
      from: { $ref: "#/$defs/rate" }
      to: { $ref: "#/$defs/rate" }
      steps: { maximum: 200 }
