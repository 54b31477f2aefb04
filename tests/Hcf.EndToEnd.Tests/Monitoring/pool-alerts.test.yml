# For "promtool test rules": a pool on which one run stalls from minute 20 on, one is queued throughout, one fails in minute 10,
# and one waits in a full queue from minute 30 on. The pool is down from minute 50 on, and so is a single run that has ended.
rule_files: [../../../docker/prometheus/pool-alerts.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - { series: 'up{instance="p"}', values: 1x49 0x20 }
      - { series: 'up{instance="single"}', values: 1x49 0x20 }
      - { series: 'hcf_pool_most_runs{instance="p"}', values: 3x49 stale }
      - { series: 'hcf_pool_runs{instance="p",state="running"}', values: 1x49 }
      - { series: 'hcf_pool_runs{instance="p",state="queued"}', values: 1x49 }
      - { series: 'hcf_pool_runs{instance="p",state="waiting"}', values: 0x29 1x19 }
      - { series: 'hcf_pool_runs_ended_total{instance="p",state="failed"}', values: 0x9 1x39 }
      - { series: 'hcf_pool_run_epochs_stored{instance="p",run="a",owner="ann"}', values: 0+10x20 200x40 }
      - { series: 'hcf_pool_run_state{instance="p",run="a",owner="ann",state="running"}', values: 1x60 }
      - { series: 'hcf_pool_run_epochs_stored{instance="p",run="b",owner="ann"}', values: 0x60 }
      - { series: 'hcf_pool_run_state{instance="p",run="b",owner="ann",state="queued"}', values: 1x60 }
    alert_rule_test:
      - { alertname: HcfPoolDown, eval_time: 51m }
      - alertname: HcfPoolDown
        eval_time: 65m
        exp_alerts:
          - exp_labels: { instance: p, severity: critical }
            exp_annotations: { summary: The pool at p does not answer. }

      - { alertname: HcfPoolRunStalled, eval_time: 33m }
      - alertname: HcfPoolRunStalled
        eval_time: 37m
        exp_alerts:
          - exp_labels: { instance: p, run: a, owner: ann, severity: critical }
            exp_annotations: { summary: The run a of ann has stored no epoch for 15 minutes. }

      - { alertname: HcfPoolRunWaiting, eval_time: 34m }
      - alertname: HcfPoolRunWaiting
        eval_time: 35m
        exp_alerts:
          - exp_labels: { instance: p, state: waiting, severity: warning }
            exp_annotations: { summary: "Runs without a suitable worker on the pool at p: 1." }

      - { alertname: HcfPoolRunFailed, eval_time: 9m }
      - alertname: HcfPoolRunFailed
        eval_time: 11m
        exp_alerts:
          - exp_labels: { instance: p, state: failed, severity: warning }
            exp_annotations: { summary: A run has failed on the pool at p. hcf queue names it. }
      - { alertname: HcfPoolRunFailed, eval_time: 26m }

      - { alertname: HcfPoolQueueFull, eval_time: 34m }
      - alertname: HcfPoolQueueFull
        eval_time: 35m
        exp_alerts:
          - exp_labels: { instance: p, severity: warning }
            exp_annotations: { summary: "The queue of the pool at p is full, and it refuses new studies." }
