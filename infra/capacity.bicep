// How the database's connections are shared out among all the instances that the app can have.

@export()
type DatabaseSize =
  | 'Standard_B2s'
  | 'Standard_B2ms'
  | 'Standard_D2ds_v5'
  | 'Standard_D4ds_v5'
  | 'Standard_D8ds_v5'
  | 'Standard_D16ds_v5'

@export()
@description('The tier of each size, and the max_connections that Azure gives it.')
var databaseSizes = {
  Standard_B2s: { tier: 'Burstable', maxConnections: 429 }
  Standard_B2ms: { tier: 'Burstable', maxConnections: 859 }
  Standard_D2ds_v5: { tier: 'GeneralPurpose', maxConnections: 859 }
  Standard_D4ds_v5: { tier: 'GeneralPurpose', maxConnections: 1718 }
  Standard_D8ds_v5: { tier: 'GeneralPurpose', maxConnections: 3437 }
  Standard_D16ds_v5: { tier: 'GeneralPurpose', maxConnections: 5000 }
}

@export()
var alwaysReadyGroups = ['http', 'durable']

// HTTP, Durable and the poller each have instances of their own, and the maximum holds for each of them.
var scaleGroups = 3

// Azure keeps 15. The others are for people, backups and programs that use the channels by plain SQL.
var reservedConnections = 15 + 20

// An instance that is being replaced may still hold its connections when its successor opens new ones.
var overlap = 2

var smallestPool = 5
var largestPool = 20

// Always-ready instances do not count towards the maximum.
func mostInstances(maximum int, alwaysReady int) int =>
  overlap * (scaleGroups * maximum + length(alwaysReadyGroups) * alwaysReady)

func usable(share int) int =>
  share >= smallestPool
    ? min(share, largestPool)
    : fail('The database has too few connections. Lower maximumInstances, or choose a larger databaseSize.')

@export()
@description('The connections that one instance may open. Fails the deployment if they would be too few to work with.')
func poolSize(size DatabaseSize, maximum int, alwaysReady int) int =>
  usable((databaseSizes[size].maxConnections - reservedConnections) / mostInstances(maximum, alwaysReady))
