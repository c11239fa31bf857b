# docs/config-keys.md is made from the descriptions here, by docs/list_keys.py. A key has none if
# it is a reading option, or a parameter that a sweep varies.
$schema: https://json-schema.org/draft/2020-12/schema
title: mtcat configuration, version 1
<<: &closed # a mapping that refuses any key that it does not list
  type: object
  additionalProperties: false
required:
  [version, simulation, model, steady_state, protofilament, ageing, growth, gardner, drechsel,
   sensitivity, archive]
properties:
  version:
    description: The format of the config, which is 1.
    const: 1
  simulation:
    description: How each point is simulated.
    <<: *closed
    required: [count, seed, engine]
    properties: &sampling
      count:
        description: Microtubules a point. Errors fall as its square root.
        type: integer
        minimum: 1
        maximum: 1000000000
      seed:
        description: A point's random numbers depend on this and on the point alone.
        type: integer
        minimum: 0
      engine:
        description: "`fast`, or `direct` for the paper's Gillespie algorithm."
        enum: [fast, direct]
      max_age:
        description: A microtubule that reaches this age is censored. It is at most 1e7 s, the default.
        $ref: "#/$defs/positive"
      inspection:
        description: Looks for catastrophe only every 1/k_h, as the paper does. It needs the direct engine.
        type: boolean
  model:
    description: Shared by every microtubule, unless a sweep or a dataset says otherwise. With `adjacent` or `switch_age` set here only sweeps can be built, since figures and fits need the solver.
    <<: *closed
    required: [rescue, initial_cap, rescue_cap, protofilaments]
    properties:
      rescue:
        description: The rate at which a protofilament without a cap gets a new one.
        $ref: "#/$defs/rate"
      initial_cap:
        description: Every protofilament's cap at age 0; 0 starts them paused.
        $ref: "#/$defs/initial_cap"
      rescue_cap: &rescue_cap
        description: The cap after a rescue.
        $ref: "#/$defs/rescue_cap"
      protofilaments:
        description: How many protofilaments a microtubule has.
        type: integer
        minimum: 1
        maximum: 100
      adjacent:
        description: Whether the n* protofilaments must be neighbours.
        type: boolean
      switch_age:
        description: The age at which the rates change.
        $ref: "#/$defs/from_zero"
      k_g_after:
        description: The value of k_g from that age on.
        $ref: "#/$defs/from_zero"
      rescue_after:
        description: The rate of rescue from that age on.
        $ref: "#/$defs/from_zero"
  steady_state:
    description: The rule that finds the plateau of a simulated hazard.
    <<: *closed
    required: [trend_z, margin, min_events]
    properties:
      trend_z:
        description: The hazard has settled where a test for trend gives a z smaller than this in size.
        $ref: "#/$defs/positive"
      margin:
        description: The window starts at this multiple of that age. More margin gives less bias and more noise.
        type: number
        minimum: 1
      min_events:
        description: A window with fewer catastrophes has reached no plateau.
        type: integer
        minimum: 1
  protofilament:
    description: Figure 3, on one protofilament.
    <<: *closed
    required: [r, k_h, rescue, k_g, slope_from]
    properties:
      r: &r
        description: The rate of spontaneous hydrolysis.
        $ref: "#/$defs/rate"
      k_h: &k_h
        description: The rate of vectorial hydrolysis plus detachment.
        $ref: "#/$defs/rate"
      rescue:
        description: The rate of rescue of the curve that is drawn beside the one without rescue.
        $ref: "#/$defs/rate"
      k_g: &k_g
        description: The growth rates, as a list or a range.
        $ref: "#/$defs/rates"
      slope_from:
        description: The slopes are fitted from this k_g up.
        $ref: "#/$defs/rate"
  ageing:
    description: Figure 4, on the hazard against age. Its k_g comes from `gardner.velocity_nm_s`.
    <<: *closed
    required: [k_h, points, other_initial_cap]
    properties:
      k_h: *k_h
      points:
        description: Up to six curves.
        type: array
        minItems: 1
        maxItems: 6
        items:
          <<: *closed
          required: [n_star, r]
          properties:
            n_star: &n_star
              description: How many protofilaments must be catastrophed at once.
              $ref: "#/$defs/n_star"
            r: *r
      other_initial_cap:
        description: The start that the second panel shows.
        $ref: "#/$defs/initial_cap"
  growth:
    description: Figures 5 to 8 and Table III, on the long-time hazard against growth.
    <<: *closed
    required: [n_star, k_g, r, k_h]
    properties:
      n_star:
        description: Two values. The first is for Figures 5 and 8, and the second for Figures 6 and 7 and Table III.
        type: array
        minItems: 2
        maxItems: 2
        items: { $ref: "#/$defs/n_star" }
      k_g: *k_g
      r: *r
      k_h: *k_h
  gardner:
    description: Gardner et al.'s lifetimes, and what is fitted to them.
    <<: *closed
    required: [file, concentrations_uM, column, velocity_nm_s, critical_concentration_uM, free, map]
    properties:
      file:
        description: The life table or, if you have them, the raw lifetimes.
        type: string
      concentrations_uM:
        description: The tubulin concentration of each of the file's columns.
        type: object
        maxProperties: 6
        additionalProperties: { $ref: "#/$defs/positive" }
      column:
        description: The column that is fitted. The others are predicted.
        type: string
      velocity_nm_s:
        description: The growth velocity that is assumed for that column.
        $ref: "#/$defs/positive"
      critical_concentration_uM:
        description: The k_g of a column is assumed proportional to its concentration minus this.
        $ref: "#/$defs/from_zero"
      free:
        description: Sets of free rates, each with r. Every set is fitted for each n* and start of Figure 4.
        type: array
        minItems: 1
        maxItems: 4
        items: { $ref: "#/$defs/free", contains: { const: r } }
      map:
        description: The grid of the likelihood map.
        <<: *closed
        required: [n_star, r, k_h]
        properties:
          n_star: *n_star
          r:
            description: Its values of r, as a list or a range.
            $ref: "#/$defs/rates"
          k_h:
            description: Its values of k_h, as a list or a range.
            $ref: "#/$defs/rates"
  drechsel:
    description: Drechsel et al.'s points, once you have digitised them. It also takes the reading options.
    <<: *closed
    required: [file, frequency, free]
    properties:
      <<: &reading # mtcat/readers/options.py describes and checks the options among these
        file:
          description: The CSV, TSV or xlsx file.
          type: string
        credit:
          description: Who made these data, and under what licence. The archive states it.
          type: string
        no_guess: { type: boolean }
        kind: &text { type: string }
        column: *text
        where: &pairs { type: [object, array, string] }
        without: *pairs
        by: { type: [array, string] }
        replicate: *text
        group_name: *text
        condition: *text
        condition_column: *text
        censor_column: *text
        one_means: *text
        event_value: { type: [string, boolean] }
        flag_value: *pairs
        start_column: *text
        end_column: *text
        entry_column: *text
        count_column: *text
        time_unit: *text
        frame_interval: { $ref: "#/$defs/positive" }
        film_end: { $ref: "#/$defs/positive" }
        min_age: { $ref: "#/$defs/from_zero" }
        growth_column: *text
        growth_unit: *text
        frequency_unit: *text
        exposure_column: *text
        error_column: *text
        error_kind: *text
        unit: *pairs
        sheet: *text
        header_line: { type: integer, minimum: 0 }
        skip_lines: *text
        last_column: *text
        arrangement: *text
        delimiter: *text
        decimal: *text
        encoding: *text
      frequency: &frequency
        description: "What rate points measure: `steady_hazard`, the long-time hazard, or `inverse_mean`, 1 / mean lifetime."
        enum: [steady_hazard, inverse_mean]
      free:
        description: The rates that are fitted.
        $ref: "#/$defs/free"
  measured_growth:
    description: The test against Sofía Cruz's lifetimes and velocities. It takes r and k_h from `growth`.
    <<: *closed
    properties:
      n_star:
        description: The values of n* that are drawn and fitted.
        <<: &set { type: array, uniqueItems: true }
        minItems: 1
        maxItems: 5
        items: { $ref: "#/$defs/n_star" }
        default: [1, 2, 3]
      free:
        description: The rates that are fitted to each series.
        $ref: "#/$defs/free"
        default: [r, k_h]
      film_end:
        description: The length of a film in seconds, for the check on what the film's end could hide.
        $ref: "#/$defs/positive"
        default: 1800
  sensitivity:
    description: The choices that the paper leaves open. Every combination is solved.
    <<: *closed
    required: [initial_cap, rescue_cap, window]
    properties:
      initial_cap:
        description: The starts that are tried.
        <<: *set
        minItems: 1
        maxItems: 6
        items: { $ref: "#/$defs/initial_cap" }
      rescue_cap:
        description: The caps after a rescue that are tried.
        <<: *set
        minItems: 1
        maxItems: 3
        items: { $ref: "#/$defs/rescue_cap" }
      window:
        description: The window average runs between the ages with these two survivals.
        <<: *set
        minItems: 2
        maxItems: 2
        items: { type: number, minimum: 0.001, exclusiveMaximum: 1 }
  beyond:
    description: Neighbours, washout and load, which go beyond the paper.
    <<: *closed
    properties:
      count:
        description: Microtubules for each of its simulated values. A load applied during a life gets a tenth of them, and the comparison of conversions and the law of washout a fifth.
        type: integer
        minimum: 100
        maximum: 10000000
        default: 20000
      washout_age_s:
        description: The ages at which the tubulin is washed out.
        <<: *set
        minItems: 1
        maxItems: 4
        items: { type: number, minimum: 0, maximum: 10000000 }
        default: [40, 160, 640]
      velocity_nm_s:
        description: The growth velocities before washout.
        $ref: "#/$defs/rates"
        default: [10, 15, 20, 28, 40, 60]
      load_pN:
        description: The loads against which a microtubule grows.
        <<: *set
        minItems: 2
        maxItems: 50
        items: { type: number, minimum: 0 }
        default: [0, 1, 2, 3, 4, 5, 6, 8]
  net_conversion:
    description: The section that compares the two conversions from velocity to k_g. Each is fitted to Gardner's lifetimes for every n* of `ageing.points`.
    <<: *closed
    properties:
      initial_cap:
        description: The start under the net conversion, which needs a cap.
        $ref: "#/$defs/rescue_cap"
        default: 50
      other_k_h:
        description: The values of k_h that are also tried, at each conversion's best n*.
        <<: *set
        maxItems: 10
        items: { type: number, minimum: 0.01, maximum: 100 }
        default: [1.5, 3.25, 7, 16]
      other_initial_caps:
        description: The starts that are also tried.
        <<: *set
        maxItems: 10
        items: { $ref: "#/$defs/initial_cap" }
        default: [0, 3, 15, 50]
  datasets:
    description: A list of your own measurements. Each is described and fitted in results/fits/NAME/, and also takes the reading options.
    type: [array, "null"]
    items:
      <<: *closed
      required: [name]
      properties:
        <<: *reading
        name:
          description: The name of its folder.
          $ref: "#/$defs/name"
        fit:
          description: With false, every group in the file is described and nothing is fitted.
          type: boolean
        conditions:
          description: The groups of a joint fit. Each takes the reading options too.
          type: array
          minItems: 1
          items:
            <<: *closed
            properties:
              <<: *reading
              k_g:
                description: This group's growth rate.
                $ref: "#/$defs/rate"
              velocity_nm_s:
                description: This group's growth velocity, in place of k_g.
                $ref: "#/$defs/positive"
              conversion: &conversion
                description: "How a velocity gives k_g: `paper`, the default, or `net`."
                enum: [paper, net]
        n_star:
          description: The values of n* that are fitted; by default 1 to 5.
          $ref: "#/$defs/values"
        initial_cap:
          description: The starts that are fitted.
          $ref: "#/$defs/values"
        k_g:
          description: The growth rate. It can be left out if the file has each event's velocity.
          $ref: "#/$defs/from_zero"
        velocity_nm_s:
          description: The growth velocity, in place of k_g.
          $ref: "#/$defs/positive"
        conversion: *conversion
        r:
          description: The value of r or, if it is free, where the search starts.
          $ref: "#/$defs/from_zero"
        k_h:
          description: The same for k_h.
          $ref: "#/$defs/from_zero"
        rescue:
          description: The same for the rate of rescue.
          $ref: "#/$defs/from_zero"
        rescue_cap: *rescue_cap
        protofilaments:
          description: How many protofilaments a microtubule has.
          type: integer
        free:
          description: The rates that are fitted, by default r; or a list of such lists.
          type: array
          if: { items: { type: array } }
          then: { items: { $ref: "#/$defs/free" } }
          else: { $ref: "#/$defs/free" }
        separate:
          description: Free rates that have a value for each group or, written as `r:MAP`, for each level of a factor.
          type: array
          uniqueItems: true
          items:
            type: string
            pattern: "^(r|k_h|rescue|k_g)(:.+)?$"
            $comment: one of r, k_h, rescue and k_g, alone or with a factor as in r:MAP
        effect:
          description: A factor, or a list of them, whose hazard ratio the description gives within the other factors.
          type: [array, string]
          items: { type: string }
        predict:
          description: What `mtcat predict` gives for the fit with the lowest AIC.
          <<: *closed
          properties:
            velocity: &velocities
              description: One or several velocities in nm/s; by default those that were fitted.
              type: [array, number]
              minItems: 1
              exclusiveMinimum: 0
              items: { $ref: "#/$defs/positive" }
            washout_at:
              description: The age at which the tubulin is washed out.
              $ref: "#/$defs/from_zero"
        plan:
          description: What `mtcat plan` gives for that fit.
          <<: *closed
          required: [against]
          properties:
            against:
              description: The rival, such as `n_star=2` or `gamma`.
              type: string
            power:
              description: The share of experiments that must succeed; by default 0.9.
              type: number
              minimum: 0.5
              maximum: 0.999
            film_end:
              description: The length of the planned film; by default 1,800.
              $ref: "#/$defs/positive"
            velocity: *velocities
        bounds: &bounds
          description: "The range in which a free rate is sought, such as `{ r: [0.001, 10] }`."
          type: object
          propertyNames: { enum: [r, k_h, rescue, k_g] }
          additionalProperties: { type: array, items: { $ref: "#/$defs/rate" } }
        frequency: *frequency
  sweeps:
    description: Your own grids, by name. A sweep sets `n_star`, `k_g`, `r` and `k_h`, and may set any key of `model`. Each is a number, a list, or a range with `from`, `to`, `steps` and a `scale` that is `linear` or `log`.
    type: [object, "null"]
    propertyNames: { $ref: "#/$defs/name" }
    additionalProperties:
      <<: *closed
      properties:
        <<: *sampling
        engine:
          description: As in `simulation`, or `solver` to simulate nothing.
          enum: [fast, direct, solver]
        points:
          description: A CSV file with a column for each parameter that it sets.
          type: string
        n_star: &axis { $ref: "#/$defs/values" }
        k_g: *axis
        r: *axis
        k_h: *axis
        rescue: *axis
        initial_cap: *axis
        rescue_cap: *axis
        protofilaments: *axis
        adjacent: { type: [boolean, array], minItems: 1, items: { type: boolean } }
        switch_age: *axis
        k_g_after: *axis
        rescue_after: *axis
        velocity_nm_s:
          description: The growth velocity, in place of k_g.
          <<: *axis
        conversion: *conversion
        score:
          description: The datasets that it is scored against. By default `gardner`, and `drechsel` once that file is filled; `[]` for none.
          <<: *set
          items: { type: string }
        free:
          description: The rates that are fitted at each point, to each dataset, before it is scored. It needs the engine `solver`.
          type: array
          uniqueItems: true
          items: { enum: [r, k_h, rescue] }
        bounds: *bounds
  archive:
    description: The zip file. What is not given here comes from CITATION.cff.
    <<: *closed
    required: [lifetimes]
    properties:
      lifetimes:
        description: Whether it holds every simulated lifetime, at 8 bytes each.
        type: boolean
      date:
        description: The date of publication that it states; by default the day on which it is packed.
        type: string
        pattern: '^\d{4}-\d\d-\d\d$'
        $comment: a date such as 2026-01-31
      title:
        description: Its title.
        type: string
      description:
        description: A few sentences on what it holds.
        type: string
      authors:
        description: The authors of the archive and of the article, each a name or an entry as in CITATION.cff.
        type: array
        minItems: 1
        items: { type: [string, object] }
      license:
        description: "Its licence: an SPDX identifier such as `CC-BY-4.0`, or an address."
        type: string
  custom:
    description: Any keys that you like, for rules of your own.

$defs:
  from_zero: { type: number, minimum: 0 }
  positive: { type: number, exclusiveMinimum: 0 }
  rate: { type: number, exclusiveMinimum: 0, maximum: 1000000 }
  n_star: { type: integer, minimum: 1 }
  initial_cap: { type: integer, minimum: 0, maximum: 500 }
  rescue_cap: { type: integer, minimum: 1, maximum: 500 }
  free: { type: array, uniqueItems: true, items: { enum: [r, k_h, rescue, k_g] } }
  name:
    type: string
    pattern: '^[^\W_][\w.-]{0,63}(?!\n)$'
    $comment: up to 64 letters, digits, dots, hyphens or underscores, since it names a file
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
