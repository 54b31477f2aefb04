# The alerts of "hcf serve". HcfNodeLost in alerts.yml also applies to a pool.
groups:
  - name: hcf-pool
    rules:
      # Only a pool has hcf_pool_most_runs, so the end of a single run does not fire this.
      - alert: HcfPoolDown
        expr: up == 0 and on (instance) last_over_time(hcf_pool_most_runs[7d])
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "The pool at {{ $labels.instance }} does not answer."

      - alert: HcfPoolRunStalled
        expr: changes(hcf_pool_run_epochs_stored[5m]) == 0 and on (instance, run) hcf_pool_run_state{state="running"}
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: "The run {{ $labels.run }} of {{ $labels.owner }} has stored no epoch for 15 minutes."

      - alert: HcfPoolRunWaiting
        expr: hcf_pool_runs{state="waiting"} > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "Runs without a suitable worker on the pool at {{ $labels.instance }}: {{ $value }}."

      - alert: HcfPoolRunFailed
        expr: increase(hcf_pool_runs_ended_total{state="failed"}[15m]) > 0
        labels:
          severity: warning
        annotations:
          summary: "A run has failed on the pool at {{ $labels.instance }}. hcf queue names it."

      - alert: HcfPoolQueueFull
        expr: sum without (state) (hcf_pool_runs) >= hcf_pool_most_runs
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "The queue of the pool at {{ $labels.instance }} is full, and it refuses new studies."
