package store

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/grantd/grantd/internal/access"
)

// User is a person who can sign in.
type User struct {
	ID           string
	Email        string
	PasswordHash string // empty with single sign-on alone
	SSOIssuer    string `gorm:"column:sso_issuer"`
	SSOSubject   string `gorm:"column:sso_subject"` // empty without single sign-on
	Operator     bool
	CreatedAt    time.Time
}

// TableName avoids "user", which PostgreSQL reserves.
func (User) TableName() string { return "user_account" }

// CreateUser adds a user, or returns ErrDuplicate if the email or subject is taken.
func (tx *Tx) CreateUser(ctx context.Context, user *User) error { return tx.insert(ctx, user) }

// UserByEmail finds a user by a lower-case address.
func (r *Reader) UserByEmail(ctx context.Context, email string) (*User, error) {
	return first[User](ctx, r, "SELECT * FROM user_account WHERE email = ?", email)
}

// UserBySubject finds a user as a single sign-on issuer knows them.
func (r *Reader) UserBySubject(ctx context.Context, issuer, subject string) (*User, error) {
	return first[User](ctx, r,
		"SELECT * FROM user_account WHERE sso_issuer = ? AND sso_subject = ? AND sso_subject <> ''", issuer, subject)
}

// LockUser reads a user, who then stays as read until tx ends.
func (tx *Tx) LockUser(ctx context.Context, id string) (*User, error) {
	return first[User](ctx, &tx.Reader, "SELECT * FROM user_account WHERE id = ?"+tx.forUpdateOfParent(), id)
}

// UpdateUser saves a user read with LockUser, or returns ErrDuplicate if the subject is taken.
func (tx *Tx) UpdateUser(ctx context.Context, u *User) error {
	return tx.change(ctx, func(db *gorm.DB) *gorm.DB {
		return db.Exec("UPDATE user_account SET password_hash = ?, sso_issuer = ?, sso_subject = ?, operator = ? WHERE id = ?",
			u.PasswordHash, u.SSOIssuer, u.SSOSubject, u.Operator, u.ID)
	})
}

// Users lists up to limit users whose emails hold a text and come after the given one.
func (r *Reader) Users(ctx context.Context, holding, after string, limit int) ([]User, error) {
	return all[User](ctx, r, "SELECT * FROM user_account WHERE email > ? AND "+r.dialect("strpos", "instr")+"(email, ?) > 0 ORDER BY email LIMIT ?",
		after, holding, limit)
}

// HasUsers reports whether anyone has an account.
func (r *Reader) HasUsers(ctx context.Context) (bool, error) {
	ids, err := all[string](ctx, r, "SELECT id FROM user_account LIMIT 1")
	return len(ids) > 0, err
}

// forUpdateOfParent is forUpdate without holding up inserts that refer to the row.
func (r *Reader) forUpdateOfParent() string { return r.dialect(" FOR NO KEY UPDATE", "") }

// Actor is the user as the audit trail names them.
func (u *User) Actor() access.Actor { return access.Actor{ID: u.ID, Name: u.Email} }
