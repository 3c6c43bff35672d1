// Package keytest makes private keys for tests, and checks JWTs signed with them.
package keytest

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/go-jose/go-jose/v4"
)

// Key is a private key, and its PKCS #8 form.
type Key struct {
	crypto.Signer
	PEM string
}

// RSA returns the same key each time, since making one is slow.
var RSA = sync.OnceValue(func() Key { return wrap(rsa.GenerateKey(rand.Reader, 2048)) })

// NewEC returns a new P-256 key.
func NewEC() Key { return wrap(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)) }

func wrap(key crypto.Signer, err error) Key {
	der, derErr := x509.MarshalPKCS8PrivateKey(key)
	if err := errors.Join(err, derErr); err != nil {
		panic(err)
	}
	return Key{key, string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}))}
}

// Verify checks a JWT's signature, times and id, and returns its header and its other claims.
func (k Key) Verify(jwt string) (jose.Header, map[string]string, error) {
	signed, err := jose.ParseSignedCompact(jwt, []jose.SignatureAlgorithm{jose.RS256, jose.PS256, jose.ES256})
	if err != nil {
		return jose.Header{}, nil, err
	}
	header := signed.Signatures[0].Header
	payload, err := signed.Verify(k.Public())
	var all map[string]any
	if err == nil {
		err = json.Unmarshal(payload, &all)
	}
	if err != nil {
		return header, nil, err
	}
	iat, _ := all["iat"].(float64)
	exp, _ := all["exp"].(float64)
	if now := float64(time.Now().Unix()); iat == 0 || iat > now || exp < now || all["jti"] == nil {
		return header, nil, fmt.Errorf("the JWT has a bad iat, exp or jti: %s", payload)
	}
	claims := map[string]string{}
	for name, value := range all {
		if name != "iat" && name != "exp" && name != "jti" {
			claims[name] = fmt.Sprint(value)
		}
	}
	return header, claims, nil
}
