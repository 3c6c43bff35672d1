"""Run by `make test-clients`, which starts the servers that the environment names."""

import json
import os
import pickle
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timezone
from pathlib import Path
from typing import Any
from unittest import mock
from urllib.request import urlopen

import gspread
from google.auth.transport.requests import AuthorizedSession

import grantd
from grantd import Client

ENV = dict(os.environ)
URL, KEY, OTHER = ENV["GRANTD_URL"], ENV["GRANTD_KEY"], ENV["OTHER_HOST"]


def control(path: str) -> Any:
    with urlopen(OTHER + path) as reply:
        return json.loads(reply.read() or "null")


class SandboxSession(AuthorizedSession):
    """gspread has no setting for Google's address."""

    def request(self, method: str, url: Any, *args: Any, **kwargs: Any) -> Any:
        return super().request(method, url.replace("https://sheets.googleapis.com", ENV["GOOGLE_URL"]), *args, **kwargs)


class ClientTest(unittest.TestCase):
    def setUp(self) -> None:
        self.client = Client.from_env()

    def test_fetches_a_credential(self) -> None:
        credential = self.client.get("acme_token", min_ttl=0.5, scopes="read")
        self.assertEqual(credential.headers["Authorization"], "Bearer " + credential.access_token)
        assert credential.expires_at and credential.expires_at > datetime.now(timezone.utc)
        self.assertNotIn(credential.access_token, repr(credential))
        renewed = self.client.refresh("acme_token", credential.access_token)
        self.assertNotEqual(renewed.access_token, credential.access_token)

    def test_checks_a_connection(self) -> None:
        self.assertEqual(self.client.check("acme_token").status, "connected")
        self.assertRaises(grantd.NotConnected, self.client.check, "nothing")

    def test_raises_errors_by_code(self) -> None:
        self.assertRaises(grantd.NotConnected, self.client.get, "nothing")
        for name in ("", "..", "a/../acme_token", "acme_token?x"):
            self.assertRaises(grantd.InvalidRequest, self.client.get, name)
        with self.assertRaises(grantd.MissingScopes) as missing:
            self.client.get("acme_token", scopes=["admin"])
        error = pickle.loads(pickle.dumps(missing.exception))  # as task queues pass it on
        self.assertEqual((error.code, error.status, error.missing_scopes), ("missing_scopes", 403, ("admin",)))
        self.assertIn("/oauth/acme", error.connect_url)
        slow = Client(URL, ENV["SLOW_KEY"])
        slow.get("acme_token")
        with self.assertRaises(grantd.RateLimited) as limited:
            slow.get("acme_token")
        self.assertGreater(limited.exception.retry_after or 0, 3000)

    def test_says_whether_an_action_may_have_run(self) -> None:
        for url, unknown in {
            ENV["CLOSED_URL"]: False,
            OTHER + "/redirect": False,
            OTHER + "/gateway": True,
            OTHER + "/hangup": True,
        }.items():
            with self.subTest(url), self.assertRaises(grantd.GrantdError) as raised:
                Client(url, KEY).call("a", "b.c")
            self.assertEqual((raised.exception.code, raised.exception.outcome_unknown), ("", unknown))
        self.assertRaisesRegex(grantd.GrantdError, "not one of grantd's", Client(OTHER + "/echo", KEY).get, "a")

    def test_reads_its_settings(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "key")
            with mock.patch.dict(os.environ, GRANTD_URL=f" {URL}/ ", GRANTD_KEY="", GRANTD_KEY_FILE=str(file)):
                client = Client.from_env()
            self.assertRaisesRegex(ValueError, "^GRANTD_KEY_FILE[^/]*$", client.get, "acme_token")
            file.write_text("an.old.jwt")
            self.assertRaises(grantd.Unauthorized, client.get, "acme_token")
            file.write_text(KEY + "\r\n", encoding="utf-8-sig")
            client.get("acme_token")
        self.assertRaisesRegex(ValueError, "GRANTD_URL", Client, "grantd.example.com", KEY)
        self.assertRaisesRegex(ValueError, "GRANTD_KEY", Client, URL, "two words")
        self.assertRaisesRegex(ValueError, "cannot be empty", client.for_user, None)

    def test_acts_for_an_org(self) -> None:
        engine = Client(URL, ENV["SERVICE_KEY"])
        self.assertTrue(engine.for_org("north").request("acme_token", "GET", "/echo").ok)
        self.assertRaises(grantd.NotConnected, engine.for_org("south").request, "acme_token", "GET", "/echo")

    def test_acts_for_a_user(self) -> None:
        def whose(client: Client) -> Any:
            return client.request("acme_token", "GET", "/echo").json()["account"]

        shared = self.client
        self.assertEqual([whose(shared), whose(shared.for_user("zoë")), whose(shared)], ["ana", "zoë", "ana"])
        with mock.patch.dict(os.environ, GRANTD_USER="zoë"):
            self.assertEqual(Client.from_env().get("acme_token").user, "zoë")
        passed_on = shared.proxy("acme_token", "GET", "/echo", headers={"Grantd-User": "zoë"})
        self.assertEqual(passed_on.json()["account"], "ana")
        self.assertRaises(grantd.NotConnected, whose, shared.for_user("nobody"))

    def test_runs_an_action(self) -> None:
        given = {"spreadsheet_id": ENV["SPREADSHEET_ID"], "records": True}
        self.assertIn("Name", self.client.call("google_sheets_token", "sheets.read", given)["records"][0])
        self.assertRaises(grantd.SheetNotSelected, self.client.call, "google_sheets_token", "sheets.read")

    def test_calls_the_proxy(self) -> None:
        got = self.client.proxy("acme_token", "post", "echo/a b#c?x=1", params={"y": ["2", "&"]}, body="é").json()
        self.assertEqual([got["method"], got["uri"], got["body"]], ["POST", "/api/echo/a%20b%23c?x=1&y=2&y=%26", "é"])
        self.assertEqual(self.client.proxy("acme_token", "GET", "/teapot").status, 418)
        self.assertEqual(self.client.proxy("acme_token", "GET", "/away").status, 302)
        self.assertRaises(grantd.NotConnected, self.client.proxy, "nothing", "HEAD", "/")
        for path in ("/..", "/%2e./", OTHER):
            self.assertRaises(grantd.InvalidRequest, self.client.proxy, "acme_token", "GET", path)

    def test_sends_the_credential_to_its_own_hosts_only(self) -> None:
        own = self.client.request("keyed_token", "GET", "/echo?key=mine&q=a%20b").json()
        self.assertRegex(own["uri"], r"^/api/echo\?q=a%20b&key=at-")
        self.assertRegex(own["headers"]["X-Token"][0], "^at-")
        for url in ("/away", OTHER + "/echo"):
            self.assertNotRegex(self.client.request("keyed_token", "GET", url).text, "at-[A-Z0-9]{9}")
        kept = self.client.request("keyed_token", "PUT", "/moved", json={"a": 1}).json()
        self.assertEqual([kept["method"], kept["body"]], ["PUT", '{"a": 1}'])
        api = grantd.API("", ("api.example",))
        self.assertTrue(api.allows("https://API.example:443/x"))
        for url in ("http://api.example", "https://api.example:8", "https://api.example@b", "https://b\\@api.example"):
            self.assertFalse(api.allows(url), url)

    def test_recovers_from_a_401_with_one_refresh(self) -> None:
        def post(body: str) -> Any:
            return self.client.request("acme_token", "POST", "/echo", body=body).json()["body"]

        post("")
        control("/reject?token=" + self.client.get("acme_token").access_token)
        before = control("/refreshes")
        with ThreadPoolExecutor() as threads:
            self.assertEqual("".join(threads.map(post, "abcd")), "abcd")
        self.assertEqual(self.client.request("acme_token", "GET", OTHER + "/unauthorized").status, 401)
        self.assertEqual(control("/refreshes"), before + 1)

    def test_plugs_into_googles_libraries(self) -> None:
        credentials = self.client.google_credentials("google_sheets_token")
        sheet = gspread.Client(credentials, SandboxSession(credentials)).open_by_key(ENV["SPREADSHEET_ID"]).sheet1
        self.assertEqual(sheet.acell("A1").value, "Name")
        control("/expire-google")
        sheet.update_acell("A2", "From Python")
        self.assertEqual(sheet.acell("A2").value, "From Python")
        self.assertRaises(grantd.Forbidden, AuthorizedSession(credentials).get, OTHER + "/echo")

        # A library that refreshes before its first request has no complaint about the token.
        before, fresh = control("/refreshes"), self.client.google_credentials("acme_token")
        fresh.refresh(None)
        self.assertEqual((fresh.valid, control("/refreshes")), (True, before))
