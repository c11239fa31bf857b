# Every rule of the workflow, on as little as will do: ./reproduce --configfile tests/tiny.yaml
simulation: { count: 5000 }
protofilament: { k_g: [0.1, 1, 10, 30, 100] }
ageing:
  points: [{ n_star: 1, r: 0.004 }, { n_star: 2, r: 0.008 }]
growth: { k_g: [15, 25] }
gardner:
  free: [[r]]
  map: { r: [0.003, 0.008, 0.02], k_h: [6, 7, 8] }
drechsel: { free: [r] }
measured_growth: { n_star: [2], free: [k_h] }
sensitivity: { initial_cap: [0], rescue_cap: [1] }
beyond: { count: 2000, washout_age_s: [160], velocity_nm_s: [15, 28], load_pN: [0, 8] }
net_conversion: { other_k_h: [], other_initial_caps: [] }
sweeps:
  tiny: { n_star: [2], k_g: [15, 25], r: [0.007], k_h: [4] }
