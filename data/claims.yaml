# The checkable claims of V. Jemseena and M. Gopalakrishnan (2013), arXiv:1308.5778, in our words.
# The list and its tolerances are model-labelled: a language model drew them up from the paper,
# knowing the results. Verdicts are computed, into results/claims.csv. Every claim is judged under
# the paper's conversion from velocity. None rests on Cruz's lifetimes: which n* comes nearest to
# those depends on the start and on which of the paper's rates are used.
#
# A claim takes the keys of its group, unless it has its own:
#   published, relation   the paper's value, which ours must equal (default), be above or be below
#   tolerance, share      the leeway, absolute or as a share of the published value; twice our own
#                         uncertainty is added to it. `reason` says where it comes from
#   result, where, value  our value is in this file of results/, in these rows, in this column.
#                         `where` gives a column a value, a list of values, or { from: …, to: … }
#   pick, by              of several rows, the one that is lowest (default) or highest in column
#                         `by` (default: the value's). If any lacks a value, there is no verdict
#   minus                 other rows, picked in the same way, whose value is taken off ours
#   uncertainty           the column of our standard error
#   needs                 values that those rows must cover, for the claim to be testable
#   absent                why the claim is not testable if its data are missing
#   corrected             changed keys for a mended claim: if only that holds, it is a misprint
#   provided              changed keys for each further test on the same file: if one fails, the
#                         claim holds in part, and `otherwise` says why, with our value for {}
#
# A conclusion is a headline claim. It has the verdict of the weakest claim that it rests on, in
# the order differs, not testable, in part, reproduced. `short` names it in a run's summary.
version: 1
conclusions:
  - id: conclusion_inverse_growth
    place: Eq. 28, Figure 3
    claim: A protofilament's catastrophe frequency falls as 1 / k_g, where the continuum model's levels off.
    short: the 1 / k_g law
    rests_on: [slope_no_rescue, slope_rescue, eq28, eq11]
  - id: conclusion_rescue
    place: Sec. IV E
    claim: Only the presence of rescue matters to it, by a factor of 2 at fast growth.
    short: the factor of 2 from rescue
    rests_on: [rescue_value, rescue_absent, rescue_factor]
  - id: conclusion_closed_forms
    place: Secs. III to V
    claim: The closed forms solve the model's equations.
    short: the closed forms
    rests_on: [eq9, eq10, eq12, eq12_rescue, eq13, eq14, eq15, eq16, eq17, eq18, eq19, eq20, eq21, eq22, eq23, eq24, eq39, eq40, eq41, eq42, eq43, eq44, eq45, appendix_0, appendix_1]
  - id: conclusion_gamma
    place: Table I
    claim: First order in r gives the constant Γ of the law Γ / k_g.
    short: Table I's constants
    rests_on: [gamma_r2, gamma_2r2, gamma_khr, gamma_2khr]
  - id: conclusion_related_models
    place: Sec. IV G
    claim: Two earlier models agree with this one at fast growth.
    short: the match with earlier models
    rests_on: [antal, padinhateeri]
  - id: conclusion_ageing
    place: Figure 4
    claim: Microtubules age as measured only if n* is at least 2.
    short: ageing needs n* of 2 or more
    rests_on: [flat_1, rises_2, rises_3, n_star_1_rejected, n_star_1_any_rescue]
  - id: conclusion_alike
    place: Figure 4
    claim: The curves for n* = 2 and 3 look alike, and saturate in about 300 s.
    short: n* = 2 and 3 age alike
    rests_on: [alike_2_3, saturation]
  - id: conclusion_simulated
    place: Table III, Figures 5 and 6
    claim: The simulated frequencies are those of Table III, and fall with slope −n*.
    short: the simulated frequencies and their slopes
    rests_on: [simulated_5, simulated_10, simulated_15, simulated_20, simulated_25, plotted_2, plotted_3]
  - id: conclusion_too_high
    place: Sec. V C
    claim: Both analytical models overestimate the frequency.
    short: both approximations are too high
    rests_on: [equilibrium_high, quasi_high]
  - id: conclusion_drechsel
    place: Figures 5 and 6
    claim: Drechsel's measurements favour n* = 2 over n* = 3.
    short: Drechsel's data favour n* = 2
    rests_on: [drechsel_n_star]
  - id: conclusion_n_star
    place: Abstract
    claim: Catastrophe takes the loss of two or three caps.
    short: n* is 2 or 3
    rests_on: [n_star_r_free, n_star_all_free]

groups:
  - place: Table I
    quantity: master equation over formula
    published: 1
    tolerance: 0.01
    reason: a constant given without a condition on r, read to 1%
    result: analysis/gamma
    where: { r: 0.007 }
    value: ratio
    uncertainty: ratio_error
    provided:
      - { where: { r: 0.1 }, otherwise: "At Figure 3's r, the true Γ is {} times the formula." }
    claims:
      - { id: gamma_r2, claim: Γ = r² with neither k_h nor rescue., where: { k_h: 0, rescue: 0 } }
      - { id: gamma_2r2, claim: Γ = 2r² with rescue and k_h = 0., where: { k_h: 0, rescue: 0.001 } }
      - id: gamma_khr
        claim: Γ = k_h r without rescue.
        where: { k_h: 4, rescue: 0 }
        provided: &figure_3_rates
          - { where: { r: 0.1, k_h: 0.5 }, otherwise: "At Figure 3's rates, the true Γ is {} times the formula." }
      - { id: gamma_2khr, claim: Γ = 2 k_h r with rescue., where: { k_h: 4, rescue: 0.001 }, provided: *figure_3_rates }

  - place: Figure 3
    quantity: fitted slope
    published: -1
    tolerance: 0.05
    reason: a slope quoted as a whole number, read to 5%
    result: analysis/protofilament
    where: { r: 0.1, k_h: 0.5 }
    value: slope
    uncertainty: slope_error
    claims:
      - { id: slope_no_rescue, claim: ν_c′ falls as 1 / k_g without rescue., where: { rescue: 0 } }
      - { id: slope_rescue, claim: ν_c′ falls as 1 / k_g with rescue., where: { rescue: 0.01 } }

  - quantity: relative gap
    published: 0
    tolerance: 1.0e-6
    reason: exact, so only the error of integrating the master equation is allowed
    result: analysis/closed_forms
    value: worst_gap
    claims:
      - id: rescue_value
        place: Sec. IV F
        claim: The long-time ν_c′ is the same for any rescue rate above 0.
        where: { form: rescue_value }
      - id: rescue_absent
        place: Sec. IV F
        claim: The long-time ν_c′ is different with no rescue at all.
        where: { form: rescue_absent }
        relation: above
        published: 0.01
        reason: any gap well above numerical error
      - id: eq12_rescue
        place: After Eq. 12
        claim: For k_g < k_h the first-order ν_c′ depends on the rescue rate.
        where: { form: eq12_rescue }
        relation: above
        published: 0.0001
        reason: any gap well above numerical error
        corrected:
          relation: equals
          published: 0
          mend: The rescue rate cancels from Eq. 12, which equals Eq. 13.
      - { id: eq15, place: Eq. 15, claim: The tip's probability in time when k_g = 0., where: { form: eq15 } }
      - id: eq16
        place: Eq. 16
        claim: The probability of no cap in time when k_g = 0.
        where: { form: eq16 }
        corrected:
          where: { form: eq16_corrected }
          mend: The last coefficient of Eq. 16 should be k_h² / (2r²).
      - { id: eq17, place: Eq. 17, claim: ν_c′ = r + k_h with neither growth nor rescue., where: { form: eq17 } }
      - { id: eq18, place: Eq. 18, claim: The steady chance of a cap of 1 when k_g = 0., where: { form: eq18 } }
      - { id: eq19, place: Eq. 19, claim: The steady chance of no cap when k_g = 0., where: { form: eq19 } }
      - { id: eq20, place: Eq. 20, claim: ν_c′ = r + k_h with rescue and no growth., where: { form: eq20 } }
      - { id: eq21, place: Eq. 21, claim: The steady state when k_h = 0., where: { form: eq21 } }
      - { id: eq22, place: Eq. 22, claim: ν_c′ with rescue when k_h = 0., where: { form: eq22 } }
      - { id: eq23, place: Eq. 23, claim: The time course without rescue when k_h = 0., where: { form: eq23 } }
      - { id: eq24, place: Eq. 24, claim: ν_c′ without rescue when k_h = 0., where: { form: eq24 } }
      - { id: eq39, place: Eq. 39, claim: The steady shares uncapped and catastrophed., where: { form: eq39 } }
      - { id: eq40, place: Eq. 40, claim: The effective frequency of a protofilament., where: { form: eq40 } }
      - { id: eq42, place: Eq. 42, claim: The equilibrium model for n* = 2 and 3., where: { form: eq42 } }
      - { id: eq44, place: Eq. 44, claim: The slowest mode of Λ as printed is the quasi-equilibrium hazard., where: { form: eq44 } }
      - { id: eq45, place: Eq. 45, claim: λ_min for n* = 2., where: { form: eq45 } }
      - { id: appendix_0, place: Appendix, claim: The transform of the chance of no cap when r = 0., where: { form: appendix_0 } }

  - quantity: relative gap
    published: 0
    tolerance: 0.001
    reason: a limit, tried where the neglected terms are about ten times smaller than this
    result: analysis/closed_forms
    value: worst_gap
    claims:
      - { id: eq9, place: Eq. 9, claim: ν_c′ in time to first order in r., where: { form: eq9 } }
      - { id: eq10, place: Eq. 10, claim: First-order ν_c′ with rescue for k_g > k_h., where: { form: eq10 } }
      - { id: eq11, place: Eq. 11, claim: "The continuum model's frequency, which tends to r′δx / 2.", where: { form: eq11_limit } }
      - { id: eq12, place: Eq. 12, claim: First-order ν_c′ with rescue for k_g < k_h., where: { form: eq12 } }
      - { id: eq13, place: Eq. 13, claim: The limit of Eq. 12 for rare rescue., where: { form: eq13 } }
      - { id: eq14, place: Eq. 14, claim: First-order ν_c′ without rescue for k_g > k_h., where: { form: eq14 } }
      - { id: eq28, place: Eq. 28, claim: ν_c′ tends to Γ / k_g., where: { form: eq28 } }
      - { id: rescue_factor, place: Sec. IV C, claim: Rescue doubles ν_c′ at large k_g., where: { form: rescue_factor } }
      - { id: antal, place: Eq. 29, claim: Antal et al.'s result matches Eq. 24., where: { form: eq29 } }
      - { id: padinhateeri, place: Eqs. 30 and 31, claim: Padinhateeri et al.'s result matches at large k_g., where: { form: eq30 } }
      - { id: eq41, place: Eq. 41, claim: The effective frequency at large k_g., where: { form: eq41 } }
      - { id: eq43, place: Eq. 43, claim: The equilibrium model at large k_g., where: { form: eq43 } }
      - { id: appendix_1, place: Appendix, claim: The first-order term of the transform of the chance of no cap., where: { form: appendix_1 } }

  - place: Table III
    quantity: frequency (s⁻¹)
    reason: the paper's error bar, which is a standard deviation of its hazard over the plateau
    result: points/growth
    where: &best_fit_3 { n_star: 3, r: 0.007, k_h: 4, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
    value: plateau_hazard
    uncertainty: plateau_error
    claims:
      - { id: simulated_5, claim: The simulated ν_c at k_g = 5 s⁻¹., where: { k_g: 5 }, published: 0.079, tolerance: 0.004 }
      - { id: simulated_10, claim: The simulated ν_c at k_g = 10 s⁻¹., where: { k_g: 10 }, published: 0.0063, tolerance: 0.00035 }
      - { id: simulated_15, claim: The simulated ν_c at k_g = 15 s⁻¹., where: { k_g: 15 }, published: 0.0027, tolerance: 0.00047 }
      - { id: simulated_20, claim: The simulated ν_c at k_g = 20 s⁻¹., where: { k_g: 20 }, published: 0.0013, tolerance: 0.00017 }
      - { id: simulated_25, claim: The simulated ν_c at k_g = 25 s⁻¹., where: { k_g: 25 }, published: 0.00072, tolerance: 0.000018 }

  - place: Table III
    quantity: frequency (s⁻¹)
    reason: half of the last printed digit
    result: analysis/growth_curves
    where: *best_fit_3
    value: quasi_equilibrium
    claims:
      - { id: quasi_5, claim: λ_min at k_g = 5 s⁻¹., where: { k_g: 5 }, published: 0.15, tolerance: 0.005 }
      - { id: quasi_10, claim: λ_min at k_g = 10 s⁻¹., where: { k_g: 10 }, published: 0.012, tolerance: 0.0005 }
      - { id: quasi_15, claim: λ_min at k_g = 15 s⁻¹., where: { k_g: 15 }, published: 0.0048, tolerance: 0.00005 }
      - { id: quasi_20, claim: λ_min at k_g = 20 s⁻¹., where: { k_g: 20 }, published: 0.0027, tolerance: 0.00005 }
      - { id: quasi_25, claim: λ_min at k_g = 25 s⁻¹., where: { k_g: 25 }, published: 0.0017, tolerance: 0.00005 }

  - place: Table III
    quantity: frequency (s⁻¹)
    reason: half of the last printed digit
    result: analysis/growth_curves
    where: *best_fit_3
    value: equilibrium
    claims:
      - { id: equilibrium_5, claim: The equilibrium ν_c at k_g = 5 s⁻¹., where: { k_g: 5 }, published: 0.16, tolerance: 0.005 }
      - { id: equilibrium_10, claim: The equilibrium ν_c at k_g = 10 s⁻¹., where: { k_g: 10 }, published: 0.015, tolerance: 0.0005 }
      - { id: equilibrium_15, claim: The equilibrium ν_c at k_g = 15 s⁻¹., where: { k_g: 15 }, published: 0.0066, tolerance: 0.00005 }
      - { id: equilibrium_20, claim: The equilibrium ν_c at k_g = 20 s⁻¹., where: { k_g: 20 }, published: 0.0039, tolerance: 0.00005 }
      - { id: equilibrium_25, claim: The equilibrium ν_c at k_g = 25 s⁻¹., where: { k_g: 25 }, published: 0.0026, tolerance: 0.00005 }

  # The paused start was chosen because it gives these shapes, so it alone cannot confirm them.
  - place: Figure 4
    quantity: hazard of the first 50 s over the plateau
    published: 0.5
    relation: below
    reason: we call a curve rising if it more than doubles
    result: analysis/ageing_shapes
    where: &figure_4 { k_g: 24.375, k_h: 7, rescue: 0.001, initial_cap: 0, rescue_cap: 1, protofilaments: 13 }
    value: young_over_steady
    provided:
      - where: { initial_cap: 3 }
        otherwise: It needs the paused start, and fails from a cap of 3.
    claims:
      - id: flat_1
        claim: The curve for n* = 1 is nearly flat.
        where: { n_star: 1, r: 0.004 }
        relation: equals
        published: 1
        tolerance: 0.5
        reason: we call a curve flat if it starts within 50% of its plateau
      - { id: rises_2, claim: The curve for n* = 2 rises with age., where: { n_star: 2, r: 0.008 } }
      - { id: rises_3, claim: The curve for n* = 3 rises with age., where: { n_star: 3, r: 0.013 } }

  - place: Figure 4
    quantity: long-time hazard (s⁻¹)
    published: 0.005
    share: 0.25
    reason: the paper gives it as approximate, which we read as 25%
    result: analysis/ageing_shapes
    where: *figure_4
    value: steady_hazard
    claims:
      - { id: plateau_1, claim: The plateau for n* = 1 is near the measured one., where: { n_star: 1, r: 0.004 } }
      - { id: plateau_2, claim: The plateau for n* = 2 is near the measured one., where: { n_star: 2, r: 0.008 } }
      - id: plateau_3
        claim: The plateau for n* = 3 stays below the measured one.
        where: { n_star: 3, r: 0.013 }
        relation: below
        share: 0
        reason: the paper says that the plateaus differ, as ν_c is bounded

  - place: Figure 4
    quantity: hazard at 300 s over the plateau
    published: 1
    share: 0.25
    reason: the paper gives it as approximate, which we read as 25%
    result: analysis/ageing_shapes
    where: *figure_4
    value: at_300_s_over_steady
    claims:
      - id: saturation
        claim: The curves for n* = 2 and 3 saturate in about 300 s.
        where: { n_star: 2, r: 0.008 }
        provided:
          - { where: { n_star: 3, r: 0.013 }, otherwise: "That holds for n* = 2, but n* = 3 has then reached only {} of its plateau." }

  - place: Figure 4
    result: analysis/likeness
    where: *figure_4
    claims:
      - id: alike_2_3
        claim: The curves for n* = 2 and 3 are alike in shape.
        quantity: gap in log-likelihood on Gardner's data, with each height fitted
        published: 0
        tolerance: 5
        reason: half the usual gap in AIC at which a model has lost its support
        where: { n_star: 2, r: 0.008 }
        minus: { n_star: 3, r: 0.013 }
        value: shape_log_likelihood
        provided:
          - { where: { initial_cap: 3 }, otherwise: "From a cap of 3, the shapes are {} apart in log-likelihood." }

  - place: Sec. V B
    result: analysis/r_dependence
    where: { k_g: 24.375, k_h: 7, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
    relation: below
    pick: highest
    claims:
      - id: ceiling
        claim: ν_c is bounded as r grows, so that n* = 3 cannot be tuned to the measured plateau.
        quantity: largest ν_c for r up to 1 s⁻¹ (s⁻¹)
        published: 0.005
        reason: the measured plateau; r up to 1 covers every estimate in Table IV
        where: { n_star: 3, r: { to: 1 } }
        value: steady_hazard
        provided:
          - { where: { r: { to: 300 } }, otherwise: "With r up to 300 s⁻¹, it reaches {} s⁻¹." }
      - id: insensitive
        claim: Beyond some r, ν_c hardly responds to it.
        quantity: largest d ln ν_c / d ln r for r from 0.03 to 1 s⁻¹
        published: 0.1
        reason: we call it insensitive if ν_c grows ten times more slowly than r
        where: { r: { from: 0.03, to: 1 } }
        value: slope
        provided:
          - { where: { r: { from: 0.03 } }, otherwise: "At larger r the slope climbs again, to {}." }

  - place: Figure 7
    result: analysis/growth_shapes
    where: *best_fit_3
    claims:
      - id: steady_seen
        claim: The survival curves straighten into a steady state that a simulation can see.
        quantity: share alive once the hazard is within 5% of its limit, at k_g = 26.78 s⁻¹
        published: 0.01
        relation: above
        reason: we ask that one microtubule in a hundred lives to show it
        where: { k_g: 26.78, initial_cap: 0 }
        value: alive_within_5_percent
        provided:
          - { where: { k_g: 5 }, otherwise: "At k_g = 5 s⁻¹ that share is only {}." }

  - place: Figures 5 and 6
    quantity: log-log slope
    tolerance: 0.25
    reason: a quarter of the way to the next whole number
    result: analysis/local_slope
    where: &best_fit { r: 0.007, k_h: 4, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
    claims:
      - { id: asymptote_2, place: Eq. 43, claim: "For n* = 2 the slope tends to −2, far beyond the plotted range.", quantity: &far log-log slope at k_g = 10⁴ k_h, where: { n_star: 2 }, published: -2, value: slope, by: k_g, pick: highest }
      - { id: asymptote_3, place: Eq. 43, claim: "For n* = 3 the slope tends to −3, far beyond the plotted range.", quantity: *far, where: { n_star: 3 }, published: -3, value: slope, by: k_g, pick: highest }
      - { id: plotted_2, claim: "For n* = 2 the slope is −2 by k_g = 26.78 s⁻¹, the end of the plotted range.", where: { n_star: 2, k_g: 26.78 }, published: -2, value: slope }
      - { id: plotted_3, claim: "For n* = 3 the slope is −3 by k_g = 26.78 s⁻¹, the end of the plotted range.", where: { n_star: 3, k_g: 26.78 }, published: -3, value: slope }

  - place: Sec. V C
    quantity: smallest ratio over the plotted range
    published: 1
    relation: above
    reason: a strict inequality
    result: analysis/growth_curves
    where: *best_fit
    needs: { n_star: [2, 3] }
    claims:
      - { id: equilibrium_high, claim: The equilibrium model is too high., value: equilibrium_over_solver }
      - { id: quasi_high, claim: The quasi-equilibrium model is too high., value: quasi_over_solver }

  - place: Conclusions
    quantity: n* with the lowest AIC on Gardner's data
    published: 2.5
    tolerance: 0.5
    reason: 2 or 3
    result: fits/gardner/comparison
    where: { law: model, k_g: 24.375, initial_cap: 0, rescue_cap: 1, protofilaments: 13 }
    needs: { n_star: [1, 2, 3, 4, 5] }
    value: n_star
    by: aic
    provided:
      - { where: { initial_cap: 3 }, otherwise: "From a cap of 3, n* = {} wins." }
      - value: p_value
        relation: above
        published: 0.05
        tolerance: 0
        otherwise: The best fit fails its test of fit (p = {}).
      - where: { n_star: [1, 4, 5] }
        minus: { n_star: [2, 3] }
        needs: {}
        value: aic
        relation: above
        published: 10
        tolerance: 0
        otherwise: Another n* is only {} behind in AIC.
    claims:
      - { id: n_star_r_free, claim: "n* is 2 or 3, with the paper's k_h and ν_r′.", where: { free: r, k_h: 7, rescue: 0.001 } }
      - { id: n_star_all_free, claim: "n* is 2 or 3, with k_h and ν_r′ fitted too.", where: { free: r+k_h+rescue } }

  - place: Figure 4
    result: fits/gardner/comparison
    claims:
      - id: n_star_1_rejected
        claim: With Eq. 1's rescue, Gardner's ageing rules out n* = 1.
        quantity: AIC of its best fit above that for n* = 2 or 3, from either start
        published: 10
        relation: above
        reason: the usual gap in AIC at which a model has lost its support
        where: { law: model, n_star: 1, k_g: 24.375, rescue_cap: 1, protofilaments: 13 }
        minus: { n_star: [2, 3] }
        value: aic
      - id: n_star_1_any_rescue
        claim: One lost cap cannot match the paper's own curve for n* = 2.
        quantity: AIC of its best fit above that for n* = 2 with r fitted
        published: 10
        relation: above
        reason: the usual gap in AIC at which a model has lost its support
        result: analysis/n_star
        where: { data: 12 uM, n_star: 1, k_g: 24.375, initial_cap: 0, rescue_cap: 1, protofilaments: 13 }
        minus: { n_star: 2, rescue_cap: 1, free: r }
        value: aic
        provided:
          - { where: { rescue_cap: 10 }, otherwise: "With rescue to a cap of 10, n* = 1 is only {} behind in AIC." }

  - place: Sec. V B
    absent: Drechsel's points are absent.
    result: fits/drechsel/comparison
    by: aic
    reason: half of the last printed digit
    claims:
      - { id: drechsel_r, claim: Drechsel's data are best fitted by r = 0.007., quantity: fitted r (s⁻¹), where: { n_star: 2, free: r+k_h, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }, published: 0.007, tolerance: 0.0005, value: r }
      - { id: drechsel_k_h, claim: Drechsel's data are best fitted by k_h = 4., quantity: fitted k_h (s⁻¹), where: { n_star: 2, free: r+k_h, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }, published: 4, tolerance: 0.5, value: k_h }
      - id: drechsel_n_star
        claim: n* = 2 fits Drechsel's data better than n* = 3.
        quantity: n* with the lowest AIC
        published: 2
        reason: a whole number
        where: { rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
        needs: { n_star: [2, 3] }
        value: n_star
      - id: drechsel_slope
        claim: Drechsel's data fall roughly as 1 / k_g².
        quantity: log-log slope
        published: -2
        tolerance: 0.25
        reason: a quarter of the way to the next whole number
        result: analysis/rate_points
        where: { dataset: drechsel }
        value: slope
        by: slope
        uncertainty: slope_error
      - id: no_k_h_r
        claim: With k_h = 0, Drechsel's data need r above 10.
        quantity: fitted r (s⁻¹)
        published: 10
        relation: above
        reason: a stated bound
        result: fits/drechsel_no_k_h/comparison
        where: { rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
        value: r
      - id: no_k_h_fails
        claim: No r describes Drechsel's data with k_h = 0.
        quantity: AIC of k_h = 0 above the best fit
        published: 10
        relation: above
        reason: the usual gap in AIC at which a model has lost its support
        result: analysis/no_k_h
        where: { dataset: drechsel, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
        value: aic_penalty
        by: aic_penalty

  - place: Sec. V B
    relation: above
    claims:
      - id: no_k_h_tuned
        claim: With k_h = 0, the frequency at the fastest growth needs r above 10 s⁻¹.
        quantity: r that matches the paper's best fit at k_g = 26.78 s⁻¹ (s⁻¹)
        published: 10
        reason: a stated bound; the paper's own best fit stands in for Drechsel's point
        result: analysis/tuned_r
        where: { n_star: 2, k_g: 26.78, r: 0.007, k_h: 4, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
        value: r_without_k_h
      - id: no_k_h_gardner
        claim: Gardner's ageing needs a k_h well above 0.
        quantity: fitted r with k_h = 0 (s⁻¹)
        published: 0.95
        reason: the largest estimate of r in Table IV
        result: analysis/no_k_h
        where: { dataset: gardner, k_g: 24.375, initial_cap: 0, rescue: 0.001, rescue_cap: 1, protofilaments: 13 }
        value: r
        provided:
          - value: aic_penalty
            published: 10
            otherwise: If so large an r is allowed, k_h = 0 changes the AIC by only {}.
