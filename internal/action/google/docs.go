package google

import (
	"context"
	"fmt"
	"strings"

	"google.golang.org/api/docs/v1"

	"github.com/grantd/grantd/internal/action"
	"github.com/grantd/grantd/internal/problem"
)

var docsAPI = api{set: "docs", name: "Google Docs", thing: "document", missing: reasonFileNotFound}

type docsClient = client[docs.Service]

var docsReadScopes = scopes("documents", "documents.readonly", "drive.file", "drive.readonly", "drive")

func docsActions() action.Table {
	write := scopes("documents", "drive.file", "drive")
	return action.Table{
		define(docsAPI, docs.NewService, action.Spec{
			ID: "docs.read", Scopes: docsReadScopes, ReadOnly: true,
			Description: "Read a document as plain text or Markdown, with its tabs, tables and footnotes, and without pending suggestions.",
		}, readDocument),
		define(docsAPI, docs.NewService, action.Spec{
			ID: "docs.append", Scopes: write,
			Description: "Add text as a new paragraph at the end of a document.",
		}, appendToDocument),
		define(docsAPI, docs.NewService, action.Spec{
			ID: "docs.replace", Scopes: write, Destructive: true,
			Description: "Replace every occurrence of some text, in all of a document's tabs.",
		}, replaceInDocument),
		define(docsAPI, docs.NewService, action.Spec{
			ID: "docs.create", Scopes: write,
			Description: "Create a document in the connected account's Drive.",
		}, createDocument),
		define(docsAPI, docs.NewService, action.Spec{
			ID: "docs.from_template", Scopes: scopes("drive", "drive.file"),
			Description: "Copy a document, and fill in the copy's {{placeholders}}.",
		}, fillTemplate),
	}
}

// DocumentInput names a document.
type DocumentInput struct {
	DocumentID string `json:"document_id" jsonschema:"The document's id or link."`
}

// Document is the output of docs.create and docs.append.
type Document struct {
	DocumentID  string `json:"document_id"`
	Title       string `json:"title"`
	WebViewLink string `json:"web_view_link"`
}

func documentFrom(d *docs.Document) Document {
	return Document{d.DocumentId, d.Title, "https://docs.google.com/document/d/" + d.DocumentId + "/edit"}
}

// Which version of a document with pending suggestions Docs gives.
const (
	withoutSuggestions = "PREVIEW_WITHOUT_SUGGESTIONS"
	asEdited           = "DEFAULT_FOR_CURRENT_ACCESS" // has the indices that an edit needs
)

func fetchDocument(ctx context.Context, c docsClient, id, view string) (*docs.Document, error) {
	return send(ctx, c.using(docsAPI, docsReadScopes), reads, c.service.Documents.Get(id).IncludeTabsContent(true).SuggestionsViewMode(view).Context(ctx).Do)
}

// unixLines keeps the line breaks that Docs would drop as control characters.
func unixLines(text string) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
}

func edit(ctx context.Context, c docsClient, documentID string, control *docs.WriteControl, requests ...*docs.Request) (*docs.BatchUpdateDocumentResponse, error) {
	batch := &docs.BatchUpdateDocumentRequest{Requests: requests, WriteControl: control}
	return send(ctx, c.session, adds, c.service.Documents.BatchUpdate(documentID, batch).Context(ctx).Do)
}

func replacement(find, with string, matchCase bool) *docs.Request {
	return &docs.Request{ReplaceAllText: &docs.ReplaceAllTextRequest{
		ContainsText:    &docs.SubstringMatchCriteria{Text: find, MatchCase: matchCase},
		ReplaceText:     unixLines(with),
		ForceSendFields: []string{"ReplaceText"},
	}}
}

// ReplaceInput is the input of docs.replace.
type ReplaceInput struct {
	DocumentInput
	Find       string `json:"find" jsonschema:"The text to look for, taken literally."`
	Replace    string `json:"replace" jsonschema:"What to put in its place; an empty string deletes it."`
	IgnoreCase bool   `json:"ignore_case,omitempty" jsonschema:"Match capitals and small letters alike."`
}

// Replaced is the output of docs.replace.
type Replaced struct {
	Occurrences int64 `json:"occurrences" jsonschema:"How many were replaced."`
}

func replaceInDocument(ctx context.Context, c docsClient, in ReplaceInput) (out Replaced, err error) {
	file, err := c.fileRef("document_id", in.DocumentID)
	if err != nil {
		return out, err
	}
	if in.Find == "" {
		return out, invalid(`"find" must not be empty.`)
	}
	done, err := edit(ctx, c, file.ID, nil, replacement(in.Find, in.Replace, !in.IgnoreCase))
	if err != nil {
		return out, err
	}
	for _, reply := range done.Replies {
		out.Occurrences += orZero(orZero(reply).ReplaceAllText).OccurrencesChanged
	}
	return out, nil
}

// CreateDocumentInput is the input of docs.create.
type CreateDocumentInput struct {
	Title string `json:"title" jsonschema:"The new document's name."`
	Text  string `json:"text,omitempty" jsonschema:"Plain text to start it with."`
}

func createDocument(ctx context.Context, c docsClient, in CreateDocumentInput) (Document, error) {
	if strings.TrimSpace(in.Title) == "" {
		return Document{}, invalid(`"title" must not be blank.`)
	}
	created, err := send(ctx, c.session, adds, c.service.Documents.Create(&docs.Document{Title: in.Title}).Context(ctx).Do)
	if err != nil {
		return Document{}, err
	}
	if in.Text == "" {
		return documentFrom(created), nil
	}
	// Creating keeps only the title, so the text is a second request.
	if _, err := edit(ctx, c, created.DocumentId, nil, insertionAtEnd("", in.Text)); err != nil {
		return Document{}, halfMade(created.DocumentId, "adding its text", "docs.append", err)
	}
	return documentFrom(created), nil
}

// halfMade keeps a caller from creating a document again because a later step failed.
func halfMade(documentID, step, remedy string, cause error) error {
	p := problem.New(problem.ProviderError, "The document %s was created, but %s failed. Check it, and finish with %s.", documentID, step, remedy)
	p.OutcomeUnknown, p.Cause = true, fmt.Errorf("finish a new document: %v", problem.From(cause).Code)
	return p
}
