-- Sends the requests in a file, which are parted by NUL bytes: at random or, given
-- an offset, in order from there. They are built beforehand, to keep wrk light.
local requests, position = {}, nil

function init(args)
  for request in io.open(args[1]):read("*a"):gmatch("[^%z]+") do
    requests[#requests + 1] = request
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
