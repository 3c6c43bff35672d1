extends: _generic
name: API with a bearer token
description: "Any API that takes its key in Authorization: Bearer."
