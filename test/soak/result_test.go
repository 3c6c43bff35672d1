package main

import (
	"strings"
	"testing"

	"github.com/grantd/grantd/internal/store"
)

// goodRun has one healthy grant, and one that a kill took with it.
func goodRun() *result {
	return &result{
		options: options{kill: true},
		endings: []ending{
			{status: store.Connected, alive: true, renewed: true, inStep: true, answered: true},
			{status: store.ReconnectRequired, inFlight: true, inStep: true, answered: true},
		},
		restarts: 1, outages: 1, reused: 1, rotated: 1, failed: 1, throttled: 1, slowed: 1, pushes: 1, served: 1,
	}
}

func TestEveryCheckCanFail(t *testing.T) {
	var out strings.Builder
	if err := goodRun().report(&out); err != nil {
		t.Fatalf("a good run failed:\n%s", &out)
	}
	spoilers := map[string]func(*result){
		"grants lost":            func(r *result) { r.endings[0].alive, r.endings[0].status = false, store.ReconnectRequired },
		"refresh tokens reused":  func(r *result) { r.reused++ },
		"expired tokens":         func(r *result) { r.expired++ },
		"tokens of another":      func(r *result) { r.foreign++ },
		"replies other than":     func(r *result) { r.unexplained++ },
		"lost grants that":       func(r *result) { r.endings[1].status = store.Connected },
		"leases stuck":           func(r *result) { r.endings[1].leased = true },
		"grants that the back":   func(r *result) { r.endings[0].renewed = false },
		"grants on which the en": func(r *result) { r.endings[1].inStep = false },
		"grants on which a serv": func(r *result) { r.endings[0].answered = false },
		"kinds of load or fault": func(r *result) { r.throttled = 0 },
	}
	if len(spoilers) != len(goodRun().checks()) {
		t.Error("a check has no spoiler")
	}
	for what, spoil := range spoilers {
		r := goodRun()
		spoil(r)
		out.Reset()
		if r.report(&out) == nil || strings.Count(out.String(), "FAIL") != 1 || !strings.Contains(out.String(), "FAIL      1 "+what) {
			t.Errorf("want %q alone to fail:\n%s", what, &out)
		}
	}
}
