package e2e

import (
	"net/http"
	"testing"

	"github.com/grantd/grantd/internal/sandbox"
)

func TestGmailAttachmentsThereAndBack(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		pdf := a.do("drive.export", `{"file_id":"$HANDBOOK","mime_type":"application/pdf"}`).Body
		message := `{"message_id":"` + a.do("gmail.send", `{"to":"ben@example.com","html":"<a href=\"https://a.example\">Sign</a>","attachments":[`+pdf+`,
			{"name":"año \"1\".csv","content":"1111111111"},{"name":"b.csv","content":"2222222222"},{"name":"b.csv","content":"3"}]}`).Get("id").Str + `"`
		ids := a.want("gmail.read", message+`}`, "[text,attachments.#.name]", `["Sign (https://a.example)",["Team handbook","año \"1\".csv","b.csv","b.csv"]]`).Get("attachments.#.id").Array()
		a.want("gmail.attachment", message+`,"name":"Team handbook"}`, "@this", pdf)
		for i, want := range []string{`["año \"1\".csv","1111111111"]`, `["b.csv","2222222222"]`, `["b.csv","3"]`} { // two of one size, and one too small for an id
			a.want("gmail.attachment", message+`,"attachment_id":"`+ids[i+1].Str+`"}`, "[name,content]", want)
		}
		a.invalid("gmail.attachment", message+`,"name":"b.csv"}`, "More than one")
		a.rejected("gmail.attachment", message+`,"attachment_id":"nope"}`, "attachment_not_found", `"Team handbook"`)
		a.rejected("gmail.attachment", `{"message_id":"$MESSAGE"}`, "attachment_not_found", "no attachments")

		for file, text := range map[string]string{
			`{"name":"a.txt"}`: `"name" and "content"`, `{"name":"a.txt","content":"","type":"a"}`: `"name" and "content"`, `"a.txt"`: `"name" and "content"`,
			`{"name":"a\r\nb.txt","content":""}`: "one line", `{"name":"a.txt","content":"","encoding":"hex"}`: "base64 or utf-8",
		} {
			a.invalid("gmail.send", `{"to":"ben@example.com","attachments":[`+file+`]}`, text)
		}
		wantEqual(t, "emails sent", len(a.Google.Sent(sandbox.Ana)), 1)

		forwarded, err := a.Google.Deliver(sandbox.Ana, "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nContent-Type: text/html\r\n\r\n<p>See</p>\r\n"+
			"--b\r\nContent-Type: message/rfc822\r\n\r\nSubject: Bill\r\n\r\nPay\r\n--b\r\n\r\nList footer\r\n--b--\r\n")
		a.Must(err)
		a.want("gmail.read", `{"message_id":"`+forwarded+`"}`, "text", `"See\n---------- Forwarded message ----------\nSubject: Bill\n\nPay\nList footer"`)
	})
}

func TestGmailThreadsDraftsAndLabels(t *testing.T) {
	eachActor(t, func(t *testing.T, a actor) {
		reply := a.do("gmail.send", `{"in_reply_to":"$MESSAGE","text":"Here it is"}`).Get("id").Str
		draft := `{"draft_id":"` + a.want("gmail.create_draft", `{"in_reply_to":"`+reply+`","text":"Any news?"}`, "thread_id", `"$MESSAGE"`).Get("draft_id").Str + `"}`
		a.want("gmail.list_drafts", `{"search":"quote"}`, "drafts.#.[to,subject]", `[["<orders@olivar.example>","Re: Quote for 12 seats"]]`)
		a.want("gmail.thread", `{"thread_id":"$MESSAGE"}`, "[messages.#.labels,messages.2.text]", `[[["INBOX","UNREAD"],["SENT"],["DRAFT"]],"Any news?"]`)
		a.want("gmail.send_draft", draft, "thread_id", `"$MESSAGE"`)
		a.rejected("gmail.send_draft", draft, "message_not_found", "no draft")
		wantEqual(t, "emails sent", len(a.Google.Sent(sandbox.Ana)), 2)
		a.do("gmail.delete_draft", `{"draft_id":"`+sandbox.FirstDraft+`"}`)
		a.want("gmail.list_drafts", "", "drafts.#.draft_id", `["`+sandbox.SecondDraft+`"]`)
		a.invalid("gmail.delete_draft", `{"draft_id":".."}`, "a draft's id")

		const message = `{"message_id":"$MESSAGE"`
		a.rejected("gmail.label", message+`,"add":["Quotes"]}`, "label_not_found", `"INBOX"`)
		a.rejected("gmail.label", message+`,"add":["Quotes"],"remove":["Old"],"create":true}`, "label_not_found", `"Old"`)
		wantEqual(t, "labels made", a.Google.Calls("gmail.labels.create"), 0)
		a.Google.Fail(sandbox.Failure{Op: "gmail.labels.create", Status: http.StatusServiceUnavailable, Late: true})
		a.want("gmail.label", message+`,"add":["Quotes"],"remove":["unread"],"create":true}`, "labels", `["INBOX","Label_1"]`)
		a.want("gmail.label", `{"thread_id":"$MESSAGE","add":["STARRED"],"remove":["INBOX","quotes"]}`, "labels", `["SENT","STARRED"]`)
		a.want("gmail.list_labels", "", "labels.#(system==false)#.[id,name]", `[["Label_1","Quotes"]]`)
		a.invalid("gmail.label", message+`,"add":["quotes"],"remove":["Label_1"]}`, "in both")
		a.invalid("gmail.label", `{"add":["INBOX"]}`, `"message_id" or "thread_id"`)

		headers := importSuite(a.World, "headers", sandbox.Ana, googleAuth+"gmail.metadata")
		headers.want("gmail.list", `{"limit":1}`, "messages.0.subject", `"Re: Quote for 12 seats"`)
		headers.try("gmail.list", `{"search":"quote"}`).WantProblem(http.StatusForbidden, "missing_scopes")
	})
}
