package pages

import "testing"

func TestEveryPageParses(t *testing.T) {
	p, err := New(Deps{})
	if err != nil || len(p.templates) == 0 {
		t.Fatalf("no templates: %v", err)
	}
	for name, parse := range p.templates {
		if _, err := parse(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
