# Screens one part at the room's temperature. The cheapest tests come first.
# The limits are for the wide-VGA sensor; copy the plan for another, or give a table with --limits.
name: Production
sensor: wvga-global-shutter
pace: quick

steps:
  - measure: contact
  - measure: power
    readings: 4
  # What all pixels share is measured on some of them, and defects on all.
  - window: {width: 320, height: 240}
  - measure: photon_transfer
    steps: 9
  - measure: lag
    cycles: 1
  - measure: shutter_efficiency
    frames: 2
  - window: full
  - measure: nonuniformity
    frames: 4

revision: A
guard_band: 1
limits:
  i2c_errors: {max: 0}
  faulty_data_lines: {max: 0}
  power: {min: 280 mW, max: 380 mW}
  system_gain: {model: 10 %}
  quantum_efficiency: {min: 48 %}
  dark_noise: {max: 28 e-}
  full_well: {min: 27000 e-}
  linearity_error: {max: 1 %}
  lag: {max: 1 %}
  shutter_efficiency: {min: 99.1 %}
  dsnu: {max: 35 e-}
  prnu: {max: 1.2 %}
  hot_pixels: {max: 30}
  dead_pixels: {max: 4}
  defect_clusters: {max: 0}
  defect_rows: {max: 0}
  defect_columns: {max: 0}

screening:
  failures_in_a_row: 8
  golden:
    every: 100
    # The virtual golden part is the model's. Put a real one's certified figures here.
    limits:
      quantum_efficiency: {model: 4 %}
      full_well: {model: 4 %}
  grades:
    - name: Grade A
      bin: 1
      limits:
        dark_noise: {max: 24 e-}
        dead_pixels: {max: 0}
        hot_pixels: {max: 12}
    - {name: Grade B, bin: 2}
  # The first failure in this order decides, so a cause stands before its effects.
  bins:
    - {name: Contact, bin: 5, soft: {i2c_errors: 50, faulty_data_lines: 51}}
    - {name: Supply, bin: 6, soft: {power: 60}}
    - name: Parametric
      bin: 7
      soft:
        system_gain: 70
        quantum_efficiency: 71
        dark_noise: 72
        full_well: 73
        linearity_error: 74
        lag: 75
        shutter_efficiency: 76
    - name: Image
      bin: 8
      soft:
        defect_columns: 80
        defect_rows: 81
        defect_clusters: 82
        dead_pixels: 83
        hot_pixels: 84
        dsnu: 85
        prnu: 86
