groups:
  - name: hcf
    rules:
      - alert: HcfRunStalled
        expr: hcf_epochs_stored < hcf_epochs_planned and changes(hcf_epochs_stored[5m]) == 0 and hcf_elapsed_seconds > 300
        labels:
          severity: critical
        annotations:
          summary: "The run at {{ $labels.instance }} has stored no epoch for five minutes."

      - alert: HcfNodeLost
        expr: hcf_nodes{state="lost"} > 0
        labels:
          severity: warning
        annotations:
          summary: "Lost nodes of the run at {{ $labels.instance }}: {{ $value }}. Their epochs go to others."

      - alert: HcfEpochsFailed
        expr: hcf_epochs_failed_total > 0
        labels:
          severity: warning
        annotations:
          summary: "Failed epochs of the run at {{ $labels.instance }}: {{ $value }}. Its log names them."
