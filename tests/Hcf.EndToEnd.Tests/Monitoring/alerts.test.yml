# For "promtool test rules": a run that stalls from minute 10 to 20, loses a node in minute 12, and is done from minute 22 on.
rule_files: [../../../docker/prometheus/alerts.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - { series: 'hcf_epochs_stored{instance="a"}', values: 0 0 0 10+10x7 80x9 90 100x10 }
      - { series: 'hcf_epochs_planned{instance="a"}', values: 100x40 }
      - { series: 'hcf_elapsed_seconds{instance="a"}', values: 0+60x40 }
      - { series: 'hcf_nodes{instance="a",state="lost"}', values: 0x11 1x20 }
      - { series: 'hcf_nodes{instance="a",state="left"}', values: 3x40 }
      - { series: 'hcf_epochs_failed_total{instance="a"}', values: 0x20 2x10 }
    alert_rule_test:
      - { alertname: HcfRunStalled, eval_time: 2m }
      - { alertname: HcfRunStalled, eval_time: 13m }
      - alertname: HcfRunStalled
        eval_time: 16m
        exp_alerts:
          - exp_labels: { instance: a, severity: critical }
            exp_annotations: { summary: The run at a has stored no epoch for five minutes. }
      - { alertname: HcfRunStalled, eval_time: 21m }
      - { alertname: HcfRunStalled, eval_time: 30m }
      - { alertname: HcfNodeLost, eval_time: 11m }
      - alertname: HcfNodeLost
        eval_time: 12m
        exp_alerts:
          - exp_labels: { instance: a, severity: warning, state: lost }
            exp_annotations: { summary: "Lost nodes of the run at a: 1. Their epochs go to others." }
      - { alertname: HcfEpochsFailed, eval_time: 20m }
      - alertname: HcfEpochsFailed
        eval_time: 21m
        exp_alerts:
          - exp_labels: { instance: a, severity: warning }
            exp_annotations: { summary: "Failed epochs of the run at a: 2. Its log names them." }
