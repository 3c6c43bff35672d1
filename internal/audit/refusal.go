package audit

import (
	"slices"
	"sync"
	"time"
	"unique"

	"github.com/grantd/grantd/internal/access"
	"github.com/grantd/grantd/internal/problem"
)

// maxNamesRefused is how many names of its own choosing one actor's refusals
// record in a minute. The rest are counted together, without a name.
const maxNamesRefused = 10

var refusals = func() map[problem.Code]*kind {
	kinds := map[problem.Code]*kind{}
	for _, code := range []problem.Code{
		problem.Unauthorized, problem.Forbidden, problem.MissingScopes, problem.NotConnected,
		problem.ReconnectRequired, problem.StateInvalid, problem.NameTaken,
	} {
		kinds[code] = &kind{Refused, string(code)}
	}
	return kinds
}()

// secretRefused is a provider's refusal of what someone entered to connect.
var secretRefused = &kind{Refused, "credentials_refused"}

// Refuse counts err if it is a refusal rather than a fault, and returns it.
func (t *Trail) Refuse(caller *access.Caller, credential string, err error) error {
	if err == nil {
		return nil
	}
	code := problem.From(err).Code
	k := refusals[code]
	if problem.From(err).Reason == secretRefused.detail {
		k = secretRefused
	}
	if k != nil {
		// These are about a connection that exists, so there are only so many names.
		exists := code == problem.ReconnectRequired || code == problem.MissingScopes || code == problem.NameTaken
		caller, credential = t.refused.note(caller, credential, exists)
		t.count(caller, unique.Make(credential), k)
	}
	return err
}

// refusedActors is who has been refused in this minute.
type refusedActors struct {
	mu     sync.Mutex
	minute int64
	actors map[actorInOrg]*refusedActor
}

type actorInOrg struct {
	access.Actor
	orgID string
}

type refusedActor struct {
	caller *access.Caller
	names  []string
}

// note returns what to count a refusal under. The caller is the same one each
// time, since a revoked key is given a new one with every request.
func (r *refusedActors) note(caller *access.Caller, name string, exists bool) (*access.Caller, string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if minute := time.Now().Unix() / 60; minute != r.minute {
		r.minute, r.actors = minute, map[actorInOrg]*refusedActor{}
	}
	who := actorInOrg{caller.Actor, caller.OrgID}
	actor := r.actors[who]
	if actor == nil {
		actor = &refusedActor{caller: caller}
		r.actors[who] = actor
	}
	if name != "" && !exists && !slices.Contains(actor.names, name) {
		if len(actor.names) == maxNamesRefused {
			return actor.caller, ""
		}
		actor.names = append(actor.names, name)
	}
	return actor.caller, name
}
