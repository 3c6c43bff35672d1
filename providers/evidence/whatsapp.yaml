sources:
  vendor:
    https://github.com/facebook/openapi/blob/HEAD/business-messaging-api_v23.0.yaml: the account request and its reply
    https://github.com/WhatsApp/WhatsApp-Nodejs-SDK/tree/HEAD/src: the API base and key header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/whatsapp: where to get a token

inputs: {api_key: AT1, phone_number_id: "1906"}
connect:
  - request: GET https://graph.facebook.com/v23.0/1906
    headers: {Authorization: Bearer AT1}
    reply: '{"verified_name":"Acme","display_phone_number":"+1 631-555-5555","id":"1906"}'
account: {id: "1906", label: +1 631-555-5555}
values: {phone_number_id: "1906"}
api: https://graph.facebook.com
