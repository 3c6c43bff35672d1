-- Fetches the credentials in a file of "NAME KEY" lines: at random or, given an
-- offset, in order from there. Requests are built beforehand, to keep wrk light.
local requests, position = {}, nil

function init(args)
  for line in io.lines(args[1]) do
    local name, key = line:match("(%S+) (%S+)")
    requests[#requests + 1] = wrk.format("GET", "/v1/credentials/" .. name, { Authorization = "Bearer " .. key })
  end
  position = tonumber(args[2])
end

function request()
  if not position then
    return requests[math.random(#requests)]
  end
  position = position % #requests + 1
  return requests[position]
end

function done(summary, latency)
  local e = summary.errors
  print(string.format("result %d %d %d %d", summary.requests, summary.duration, latency:percentile(99),
    e.connect + e.read + e.write + e.status + e.timeout))
end
