package main

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strconv"
	"sync"
	"sync/atomic"
)

// engine is a workflow engine with a credential store of its own.
type engine struct {
	*httptest.Server
	down   atomic.Bool
	pushes atomic.Int64
	seen   sync.Map // every token that it was sent

	mu   sync.Mutex
	held map[credential]pushed
}

type pushed struct {
	sequence int64
	token    string // empty once deleted
}

func newEngine() *engine {
	e := &engine{held: map[credential]pushed{}}
	mux := http.NewServeMux()
	mux.HandleFunc("POST /credentials", e.receive)
	mux.HandleFunc("DELETE /credentials/{name}", e.receive)
	e.Server = httptest.NewServer(mux)
	return e
}

func (e *engine) receive(w http.ResponseWriter, r *http.Request) {
	if e.down.Load() {
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	}
	var body struct {
		Name  string
		Value struct{ Token string }
	}
	body.Name = r.PathValue("name")
	sequence, err := strconv.ParseInt(r.Header.Get("Grantd-Sequence"), 10, 64)
	if err == nil && r.Method == http.MethodPost {
		err = json.NewDecoder(r.Body).Decode(&body)
	}
	if err != nil {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	e.pushes.Add(1)
	e.seen.Store(body.Value.Token, true)
	e.mu.Lock()
	defer e.mu.Unlock()
	if c := (credential{r.Header.Get("Grantd-Org"), body.Name, ""}); sequence > e.held[c].sequence {
		e.held[c] = pushed{sequence, body.Value.Token}
	}
}

func (e *engine) token(c credential) string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.held[c].token
}
