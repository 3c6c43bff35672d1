sources:
  vendor:
    https://github.com/googlemaps/openapi-specification/tree/HEAD/specification: the API base and key parameter
    https://pkg.go.dev/google.golang.org/api@v0.317.0/places/v1: the Places host, and that it takes the key parameter
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/google_routes: the Routes host

inputs: {api_key: AT1}
api: https://maps.googleapis.com
api_headers: {}
api_params: {key: AT1}
