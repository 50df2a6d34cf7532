module Debug.Trace (module Debug.Trace) where

import Gadtc.Perform

traceIO, putTraceMsg :: String -> IO ()
traceIO message = primPutError (message ++ "\n")
putTraceMsg = traceIO

trace, traceStack :: String -> a -> a
trace message result = primIOPerform (result <$ traceIO message)
traceStack = trace

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow value result = trace (show value) result

traceShowId :: Show a => a -> a
traceShowId value = traceShow value value

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM value = traceM (show value)

-- | These write to a log of events, which a run does not keep unless it is asked to.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ result = result
traceMarker = traceEvent

traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = pure ()
traceMarkerIO = traceEventIO
