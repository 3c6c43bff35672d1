package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grantd/grantd/internal/connect"
	"github.com/grantd/grantd/internal/problem"
	"github.com/grantd/grantd/test/rig"
)

const (
	callerCount = 32
	callerPause = 20 * time.Millisecond
)

// callers are workflow steps, which ask any server for any credential.
type callers struct {
	cluster *cluster
	key     string
	http    *http.Client
	seen    sync.Map // every token that was served

	served, expired, foreign               atomic.Int64
	putOff, unreachable, dead, unexplained atomic.Int64
}

// answer is a token or a problem.
type answer struct {
	status      int
	AccessToken string       `json:"access_token"`
	Code        problem.Code `json:"code"`
	Detail      string       `json:"detail"`
}

func newCallers(c *cluster, key string) *callers {
	return &callers{cluster: c, key: key, http: &http.Client{Timeout: time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: callerCount}}}
}

// run fetches until ctx ends. Now and then it forces a refresh, to race the background.
func (c *callers) run(ctx context.Context) {
	for rig.Sleep(ctx, callerPause) {
		server, name := c.cluster.servers[rand.N(replicas)].Load(), c.cluster.credentials[rand.N(c.cluster.grants)]
		method, suffix := http.MethodGet, ""
		if rand.N(50) == 0 {
			method, suffix = http.MethodPost, "/refresh"
		}
		switch a, err := c.ask(server, method, name, suffix, nil); {
		case err != nil:
			c.unreachable.Add(1)
		case a.status == http.StatusOK:
			c.check(name, a.AccessToken)
		case a.status == http.StatusServiceUnavailable:
			c.putOff.Add(1)
		case a.Code == problem.ReconnectRequired:
			c.dead.Add(1)
		default:
			if c.unexplained.Add(1) == 1 {
				fmt.Printf("%s answered %d for %s: %s\n", server.Name, a.status, name, a.Detail)
			}
		}
	}
}

// check judges a token as it arrives, by the provider's record.
func (c *callers) check(name credential, token string) {
	arrived, acme := time.Now(), c.cluster.provider.acme
	c.served.Add(1)
	c.seen.Store(token, true)
	if account, _ := acme.Accepts(token); account != name.String() {
		c.foreign.Add(1)
	} else if arrived.Sub(acme.ExpiresAt(token)) >= c.cluster.lag {
		c.expired.Add(1)
	}
}

func (c *callers) importGrant(server *rig.Process, name credential) error {
	expiresAt := time.Now().Add(c.cluster.lifetime)
	var in connect.Import
	if acme := c.cluster.provider.acme; name.isMachine() {
		in = connect.Import{Provider: machine, Values: connect.Values{"client_id": name.String(), "client_secret": acme.NewSecret(name.String())}}
	} else {
		tokens := acme.Issue(name.String())
		in = connect.Import{Provider: "acme", AccessToken: tokens.AccessToken, RefreshToken: tokens.RefreshToken, ExpiresAt: &expiresAt}
	}
	body, err := json.Marshal(in)
	if err != nil {
		return err
	}
	a, err := c.ask(server, http.MethodPut, name, "", body)
	if err == nil && a.status != http.StatusOK {
		err = fmt.Errorf("importing %s: %s", name, a.Detail)
	}
	return err
}

func (c *callers) ask(server *rig.Process, method string, name credential, suffix string, body []byte) (answer, error) {
	req, err := http.NewRequest(method, server.URL+"/v1/credentials/"+name.name+suffix, bytes.NewReader(body))
	if err != nil {
		return answer{}, err
	}
	req.Header = http.Header{"Authorization": {"Bearer " + c.key}, "Grantd-Org": {name.org}, "Content-Type": {"application/json"}}
	if name.user != "" {
		req.Header.Set("Grantd-User", name.user)
	}
	resp, err := c.http.Do(req)
	if err != nil {
		return answer{}, err
	}
	defer resp.Body.Close()
	a := answer{status: resp.StatusCode}
	err = json.NewDecoder(resp.Body).Decode(&a)
	return a, err
}
