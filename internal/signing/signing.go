// Package signing signs JWTs, with private keys as people paste them.
package signing

import (
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/json"
	"encoding/pem"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/go-jose/go-jose/v4"
)

// minSecret is the shortest key that RFC 7518 §3.2 allows for HS256.
const minSecret = 32

var (
	// pemBlock matches a key whose line breaks were kept, lost or written out.
	pemBlock   = regexp.MustCompile(`(?s)-----BEGIN ([A-Z ]*PRIVATE KEY)-----(.*?)-----END `)
	lineBreaks = regexp.MustCompile(`\\+[nr]|\s`)
)

// TidyPEM returns a pasted private key as a well-formed PEM block. Its errors,
// like Sign's, say what is wrong with "it" and quote none of it.
func TidyPEM(pasted string) (string, error) {
	block, _, err := parse(pasted)
	if err != nil {
		return "", err
	}
	return string(pem.EncodeToMemory(block)), nil
}

func parse(pasted string) (*pem.Block, any, error) {
	found := pemBlock.FindStringSubmatch(pasted)
	switch {
	case found == nil && (strings.Contains(pasted, "PUBLIC KEY-----") || strings.Contains(pasted, "CERTIFICATE-----")):
		return nil, nil, errors.New("it is a public key or a certificate; give the private key")
	case found == nil:
		return nil, nil, errors.New("it is not a whole PEM private key; give everything from -----BEGIN to the last -----")
	case strings.Contains(found[1], "ENCRYPTED") || strings.Contains(found[2], "Proc-Type:"):
		return nil, nil, errors.New("it has a passphrase; remove that with `openssl pkey -in key.pem`")
	case strings.Contains(found[1], "OPENSSH"):
		return nil, nil, errors.New("it is in OpenSSH's format; convert it with `ssh-keygen -p -m PKCS8`")
	}
	der, _ := base64.StdEncoding.DecodeString(lineBreaks.ReplaceAllString(found[2], "")) // what is left of a bad one fails below
	block := &pem.Block{Type: found[1], Bytes: der}
	if key, err := x509.ParsePKCS8PrivateKey(der); err == nil {
		return block, key, nil
	}
	if key, err := x509.ParsePKCS1PrivateKey(der); err == nil {
		return block, key, nil
	}
	if key, err := x509.ParseECPrivateKey(der); err == nil {
		return block, key, nil
	}
	return nil, nil, errors.New("the private key is damaged; copy it again, whole")
}

// Sign returns a compact JWT. key is a PEM private key, or the secret for HS256.
// With no alg, the key decides.
func Sign(alg, key string, header map[string]string, claims map[string]any) (string, error) {
	signingKey, err := keyFor(jose.SignatureAlgorithm(alg), key)
	if err != nil {
		return "", err
	}
	options := &jose.SignerOptions{}
	for name, value := range header {
		options.WithHeader(jose.HeaderKey(name), value)
	}
	payload, err := json.Marshal(claims)
	if err != nil {
		return "", err
	}
	wrongKind := fmt.Errorf("it is not a key that can sign with %s", signingKey.Algorithm)
	signer, err := jose.NewSigner(signingKey, options)
	if err != nil {
		return "", wrongKind
	}
	signed, err := signer.Sign(payload)
	if err != nil {
		return "", wrongKind
	}
	return signed.CompactSerialize()
}

func keyFor(alg jose.SignatureAlgorithm, text string) (jose.SigningKey, error) {
	if alg == jose.HS256 {
		if len(text) < minSecret {
			return jose.SigningKey{}, fmt.Errorf("it is shorter than the %d bytes that HS256 needs", minSecret)
		}
		return jose.SigningKey{Algorithm: alg, Key: []byte(text)}, nil
	}
	_, key, err := parse(text)
	if alg == "" {
		switch key := key.(type) {
		case *rsa.PrivateKey:
			alg = jose.RS256
		case *ecdsa.PrivateKey:
			alg = map[int]jose.SignatureAlgorithm{256: jose.ES256, 384: jose.ES384, 521: jose.ES512}[key.Params().BitSize]
		case ed25519.PrivateKey:
			alg = jose.EdDSA
		}
	}
	return jose.SigningKey{Algorithm: alg, Key: key}, err
}
