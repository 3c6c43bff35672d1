package main

import (
	"errors"
	"fmt"
	"io"
	"text/tabwriter"
)

// verdicts are the figures that have a target.
type verdicts []verdict

type verdict struct {
	work, figure, target string
	holds                bool
}

// atLeast adds a ratio that must reach a target.
func (v *verdicts) atLeast(work string, ratio, target float64) {
	*v = append(*v, verdict{work, fmt.Sprintf("%.1f%%", 100*ratio), fmt.Sprintf("at least %.0f%%", 100*target), ratio >= target})
}

// under adds a figure that must stay below a limit. Both are written in format.
func (v *verdicts) under(work, format string, figure, limit float64) {
	*v = append(*v, verdict{work, fmt.Sprintf(format, figure), "under " + fmt.Sprintf(format, limit), figure < limit})
}

// print writes the table, and fails if a target is missed.
func (v verdicts) print(w io.Writer) (err error) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table)
	for _, row := range v {
		outcome := "holds"
		if !row.holds {
			outcome, err = "MISSED", errors.New("a target was missed")
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", row.work, row.figure, row.target, outcome)
	}
	return errors.Join(err, table.Flush())
}
