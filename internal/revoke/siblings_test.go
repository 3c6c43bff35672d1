package revoke

import "testing"

func TestWhichSiblingsHoldBackTheEndOfAnAccount(t *testing.T) {
	for name, c := range map[string]struct {
		sibling
		want verdict
	}{
		"the same account":             {sibling{account: "ana", same: true, verified: true, honoured: true}, affected},
		"the same account, dead":       {sibling{account: "ana", same: true, verified: true, dead: true}, unaffected},
		"another account":              {sibling{account: "ben", verified: true, honoured: true}, unaffected},
		"about to be looked up":        {sibling{account: "ben", lookingUp: true}, notKnownYet},
		"real, and nobody knows whose": {sibling{honoured: true}, affected},
		"real, and said to be ours":    {sibling{account: "ana", same: true, honoured: true}, affected},
		"real, and said to be ben's":   {sibling{account: "ben", honoured: true}, unaffected},
		"a refresh will tell":          {sibling{account: "ana", same: true, renewable: true}, notKnownYet},
		"a claim and no more":          {sibling{account: "ana", same: true}, unaffected},
		"no claim and no way to tell":  {sibling{}, affected},
	} {
		if got := c.judge(); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
