# Two replaceable units in series, each tested after every flight. Try: reliab availability config/studies/avionics.yaml
# The rates, alpha, beta and the waiting are a published example's. The costs are illustrative.
version: 1

# Whatever stands here holds for every unit that does not say otherwise.
flight: 4h
alpha: 0.01             # the test condemns a good unit
beta: 0.01              # the test passes a failed one
stop: 1h                # the scheduled stop between flights
test_time: 15min
test_cost: 20           # costs are for an hour of that activity
swap_time: 45min
swap_cost: 60
false_repair_time: 2h
false_repair_cost: 80
repair_time: 8h
repair_cost: 120

waiting_cost: 500       # an hour on the ground for want of a spare
hidden_cost: 5000       # an hour of flight with a failure that nobody knows of

units:
  receiver: {rate: 2.4e-4, sensor: gnss}
  air_data: {rate: 1.72e-4, sensor: baro, spare_delay: 1h}

# Lists nest, and each mention of a unit is another one like it: {series: [air_data, {parallel: [receiver, receiver]}]}
structure: {series: [receiver, air_data]}
