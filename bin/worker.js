// Where a thread with a large stack starts.
require('./core.js').loadCore().core.serve();
